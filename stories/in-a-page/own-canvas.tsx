import { usePlayer, usePlayerState } from 'animated-image-kit';
import { type PointerEvent, useEffect, useRef, useState } from 'react';
import jellyfishUrl from '../art/jellyfish.png';
import starUrl from '../art/star.gif';

const [WIDTH, HEIGHT] = [1280, 720];

/** x, y and size. The smaller ones are further away. */
const SWARM = [
  [560, 70, 0.4],
  [1130, 380, 0.45],
  [90, 400, 0.5],
  [740, 420, 0.55],
  [1010, 60, 0.7],
  [130, 60, 0.75],
  [340, 290, 1.1],
  [760, 110, 1.4],
];

export function OwnCanvas() {
  const jellyfish = usePlayer(jellyfishUrl);
  const starfish = usePlayer(starUrl, { playbackRate: 0.5 });
  const canvas = useRef<HTMLCanvasElement>(null);
  const playing = usePlayerState(jellyfish, (state) => state.playing);
  const [pointer, setPointer] = useState(0);

  useEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    const water = context.createLinearGradient(0, 0, 0, HEIGHT);
    water.addColorStop(0, '#14578a');
    water.addColorStop(1, '#0a1238');

    function paint() {
      context.globalAlpha = 1;
      context.fillStyle = water;
      context.fillRect(0, 0, WIDTH, HEIGHT);
      context.fillStyle = '#060b26';
      context.fill(new Path2D('M0 650Q300 590 640 680T1280 640V720H0Z'));
      starfish.draw(context, 190, 570);

      for (const [x, y, size] of SWARM) {
        context.globalAlpha = Math.min(1, size);
        jellyfish.draw(context, x - pointer * size * 120, y, 160 * size, 200 * size);
      }
    }

    paint();
    const subscriptions = [jellyfish.subscribe(paint), starfish.subscribe(paint)];
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  }, [jellyfish, starfish, pointer]);

  function onPointerMove({ nativeEvent, currentTarget }: PointerEvent) {
    setPointer(nativeEvent.offsetX / currentTarget.clientWidth - 0.5);
  }

  function togglePlay() {
    for (const player of [jellyfish, starfish]) {
      if (playing) player.pause();
      else player.play();
    }
  }

  return (
    <div className="stack">
      <canvas
        ref={canvas}
        width={WIDTH}
        height={HEIGHT}
        className="picture"
        role="img"
        aria-label="Jellyfish drift above a starfish"
        onPointerMove={onPointerMove}
      />
      <div className="row">
        <button className="button" onClick={togglePlay}>
          {playing ? 'Pause' : 'Play'}
        </button>
      </div>
    </div>
  );
}
