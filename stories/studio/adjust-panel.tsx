import type { ImageFrames } from 'animated-image-kit/edit';
import { IconAction } from './action.tsx';
import { Choice } from './choice.tsx';
import type { Edits } from './edits.ts';
import { SliderField } from './slider-field.tsx';
import { flipAcross, flipDown, turnLeft, turnRight } from './turn.ts';
import type { Change } from './use-history.ts';

const TURNS = [
  { label: 'Rotate left', apply: turnLeft, path: 'M9 3 5 7l4 4M5 7h8a6.5 6.5 0 1 1-6 9.5' },
  { label: 'Rotate right', apply: turnRight, path: 'm15 3 4 4-4 4m4-4h-8a6.5 6.5 0 1 0 6 9.5' },
  { label: 'Flip left to right', apply: flipAcross, path: 'M12 3v18M8.5 7v10H3zm7 0v10H21z' },
  { label: 'Flip top to bottom', apply: flipDown, path: 'M3 12h18M7 8.5h10V3zm0 7h10V21z' },
];
const SPEEDS = [0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4];

interface AdjustPanelProps {
  source: ImageFrames;
  edits: Edits;
  change: Change<Edits>;
}

/** The edits that need no handles: rotation and timing. */
export function AdjustPanel({ source, edits, change }: AdjustPanelProps) {
  const { tilt, kept, speed, reversed, loopCount } = edits;
  const isStill = source.length === 1;
  const plays: Record<string, string> = { 0: 'Forever', 1: 'Once' };
  plays[source.loopCount] ??= `${source.loopCount} times`;

  return (
    <section className="card stack" aria-label="Adjust">
      <div className="field" role="group" aria-label="Rotate and flip">
        <span aria-hidden="true">Rotate and flip</span>
        <div className="studio-columns">
          {TURNS.map(({ label, apply, path }) => (
            <IconAction key={label} label={label} path={path} onClick={() => change(apply(source, edits))} />
          ))}
        </div>
      </div>
      <SliderField
        label="Tilt"
        text={`${tilt}°`}
        min={-45}
        max={45}
        value={tilt}
        onChange={(degrees) => change({ tilt: degrees }, 'tilt')}
      />
      <hr />
      <SliderField
        label="Speed"
        text={`${speed}×`}
        min={0}
        max={SPEEDS.length - 1}
        value={SPEEDS.indexOf(speed)}
        disabled={isStill}
        onChange={(step) => change({ speed: SPEEDS[step] }, 'speed')}
      />
      <label className="studio-check">
        <input
          type="checkbox"
          checked={reversed}
          disabled={isStill}
          onChange={() => change({ reversed: !reversed, kept: [...kept].reverse() })}
        />
        Reverse
      </label>
      <Choice
        label="Play"
        options={plays}
        value={`${loopCount}`}
        disabled={isStill}
        onChange={(count) => change({ loopCount: Number(count) })}
      />
    </section>
  );
}
