import { AnimatedImagePlayer, type ControlLabels, Filmstrip, usePlayer, usePlayerState } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { type CSSProperties, useState } from 'react';
import train from '../art/night-train.gif';
import './segment.css';

export function Segment() {
  const [first, setFirst] = useState(30);
  const [length, setLength] = useState(24);
  const last = first + length - 1;

  // The scrubber and the filmstrip span the segment.
  const player = usePlayer(train, { segment: [first, last] });
  const frameCount = usePlayerState(player, (state) => (state.complete ? state.frameCount : last + 1));

  // The controls count within the segment. With these labels they count within the file, as the sliders below do.
  const labels: Partial<ControlLabels> = {
    frameNumber: (frame) => `${first + frame + 1}`,
    frameCounter: ({ frame }) => `${first + frame + 1} / ${frameCount}`,
    position: ({ frame }) => `Frame ${first + frame + 1} of ${frameCount}`,
  };

  function resize(newLength: number) {
    setLength(newLength);
    setFirst(Math.min(first, frameCount - newLength));
  }

  return (
    <div className="stack">
      <AnimatedImagePlayer
        player={player}
        alt="A train at sunset"
        width={640}
        height={360}
        counter="frame"
        labels={labels}
      />
      <div className="card stack">
        <label className="field">
          Segment: frames {first + 1} to {last + 1} of {frameCount}
          <input
            type="range"
            className="segment-window"
            style={{ '--share': length / frameCount } as CSSProperties}
            max={frameCount - length}
            value={first}
            aria-valuetext={`From frame ${first + 1}`}
            onChange={(event) => setFirst(event.target.valueAsNumber)}
          />
        </label>
        <label className="field">
          Length: {length} frames
          <input
            type="range"
            min={2}
            max={frameCount}
            value={length}
            onChange={(event) => resize(event.target.valueAsNumber)}
          />
        </label>
      </div>
      <Filmstrip player={player} labels={labels} />
    </div>
  );
}
