import { AnimatedImageView, spriteSheet, usePlayer, usePlayerState } from 'animated-image-kit';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import atlas from '../art/robot.json';
import image from '../art/robot.png';
import './character.css';

const ZOOM = 5;

/** Each tag of a queue plays once, and the last one loops. */
const ACTIONS = {
  walk: ['walk', 'walk', 'walk', 'idle'],
  jump: ['jump', 'idle'],
  wave: ['wave', 'wave', 'idle'],
};

/** The frames in which a foot meets the ground. */
const MARKERS = { step: [5, 9], land: [19] };

const SIDES: Record<string, string> = { ArrowLeft: 'left', ArrowRight: 'right' };
const KEY_ACTIONS: Record<string, string[]> = { ArrowUp: ACTIONS.jump, ArrowDown: ACTIONS.wave };

export function Character() {
  const [move, setMove] = useState('idle');
  const [facing, setFacing] = useState('right');
  const [heldSides, setHeldSides] = useState<string[]>([]);
  const [puffs, setPuffs] = useState<{ id: number; marker: string }[]>([]);
  const puffCount = useRef(0);

  const player = usePlayer(spriteSheet({ atlas, image }), {
    segment: 'idle',
    scale: 1 / ZOOM,
    markers: MARKERS,
    onMarker(marker) {
      const puff = { id: puffCount.current++, marker };
      setPuffs((puffs) => [...puffs, puff]);
    },
    onSegmentChange(tag) {
      if (tag === 'idle') walkOrRest(heldSides);
    },
  });
  const pivot = usePlayerState(player, (state) => state.pivot) ?? { x: 0, y: 0 };

  function play(queue: string[]) {
    // Rewinding lets an action start again while it is playing.
    player.stop();
    player.update({ segment: queue });
    player.play();
    setMove(queue[0]);
  }

  function walkOrRest(sides: string[]) {
    if (sides.length > 0) return play(['walk']);
    play(['idle']);
    // A move was asked for, but endless idling was not.
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) player.pause();
  }

  /** Takes the sides whose keys are down, the latest first. */
  function steer(sides: string[]) {
    setHeldSides(sides);
    if (sides.length > 0) setFacing(sides[0]);
    const startsOrStops = Boolean(sides.length) !== Boolean(heldSides.length);
    // A jump plays to its end.
    if (startsOrStops && move !== 'jump') walkOrRest(sides);
  }

  const otherSides = (key: string) => heldSides.filter((side) => side !== SIDES[key]);
  const onKeyUp = useEffectEvent(({ key }: KeyboardEvent) => steer(otherSides(key)));
  // A page that has lost the focus is not told when a key comes up.
  const onBlur = useEffectEvent(() => steer([]));
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { key } = event;
    const isShortcut = event.altKey || event.ctrlKey || event.metaKey;
    if (isShortcut || !key.startsWith('Arrow')) return;
    event.preventDefault();
    if (key in SIDES) steer([SIDES[key], ...otherSides(key)]);
    else if (!event.repeat) play(KEY_ACTIONS[key]);
  });

  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', onKeyDown, { signal: listening.signal });
    addEventListener('keyup', onKeyUp, { signal: listening.signal });
    addEventListener('blur', onBlur, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  const isTravelling = move === 'walk' || (move === 'jump' && heldSides.length > 0);
  const removePuff = (id: number) => setPuffs((puffs) => puffs.filter((puff) => puff.id !== id));

  return (
    <div className="card stack">
      <div className="level" data-travelling={isTravelling} data-facing={facing}>
        <div className="spot">
          <AnimatedImageView
            player={player}
            alt={`A robot: ${move}`}
            style={{ left: -pivot.x * ZOOM, top: -pivot.y * ZOOM }}
          />
          {puffs.map(({ id, marker }) => (
            <span key={id} className="puff" data-marker={marker} onAnimationEnd={() => removePuff(id)} />
          ))}
        </div>
      </div>
      <div className="row" role="group" aria-label="Actions">
        {Object.entries(ACTIONS).map(([name, queue]) => (
          <button key={name} className="button" onClick={() => play(queue)}>
            {name}
          </button>
        ))}
      </div>
      <img className="sheet" src={image} alt="The sheet that holds every pose" width={768} height={160} />
    </div>
  );
}
