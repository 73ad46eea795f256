import { AnimatedImageView, PlayButton, Scrubber, usePlayer } from 'animated-image-kit';
import type { ImageFrames } from 'animated-image-kit/edit';
import 'animated-image-kit/styles.css';
import { useEffect, useMemo, useState, type CSSProperties } from 'react';
import { Facts } from '../shared/facts.tsx';
import { Choice } from './choice.tsx';
import { CornerHandles } from './corner-handles.tsx';
import { applyEdits, noEdits, type Edits } from './edits.ts';
import { ExportPanel } from './export-panel.tsx';
import { SliderField } from './slider-field.tsx';

const MODES = { perspective: 'Perspective', bilinear: 'Bilinear' };

/** The preview is edited frame by frame as it plays, so it is kept small. */
const PREVIEW_WIDTH = 560;

export function Editor({ source, file }: { source: ImageFrames; file: File }) {
  const [edits, setEdits] = useState(() => noEdits(source));
  const change = (part: Partial<Edits>) => setEdits({ ...edits, ...part });
  const { first, last, reversed, width, corners, mode } = edits;
  const frames = useMemo(() => applyEdits(source, edits), [source, edits]);

  const calm = useSettled(edits);
  const preview = useMemo(
    () => applyEdits(source, { ...calm, width: Math.min(calm.width, PREVIEW_WIDTH) }),
    [source, calm],
  );
  const player = usePlayer(preview, { loopCount: 0 });

  const ratio = source.width / source.height;
  const seconds = frames.durations.reduce((sum, duration) => sum + duration, 0) / 1000;
  const trim = { min: 1, max: source.length, disabled: source.length === 1 };
  return (
    <div className="split">
      <section className="card stack" aria-label="Preview">
        <div className="studio-stage">
          <div className="studio-picture checkerboard" style={{ '--ratio': ratio } as CSSProperties}>
            <AnimatedImageView player={player} alt={`${file.name}, as edited`} />
            <CornerHandles corners={corners} onChange={(moved) => change({ corners: moved })} />
          </div>
        </div>
        <div className="studio-transport">
          <PlayButton player={player} />
          <Scrubber player={player} />
        </div>
        <Facts
          facts={{
            Size: `${width} × ${Math.max(Math.round(width / ratio), 1)}`,
            Frames: frames.length,
            Length: `${seconds.toFixed(2)} s`,
          }}
        />
      </section>

      <div className="stack">
        <section className="card stack" aria-label="Edit">
          <SliderField
            {...trim}
            label="First frame"
            text={`${first + 1}`}
            value={first + 1}
            onChange={(number) => change({ first: number - 1, last: Math.max(last, number - 1) })}
          />
          <SliderField
            {...trim}
            label="Last frame"
            text={`${last + 1}`}
            value={last + 1}
            onChange={(number) => change({ last: number - 1, first: Math.min(first, number - 1) })}
          />
          <SliderField
            label="Width"
            text={`${width} px`}
            min={Math.min(16, source.width)}
            max={source.width * 2}
            value={width}
            onChange={(pixels) => change({ width: pixels })}
          />
          <Choice label="Corner mode" options={MODES} value={mode} onChange={(chosen) => change({ mode: chosen })} />
          <div className="row studio-actions">
            <button className="button" aria-pressed={reversed} onClick={() => change({ reversed: !reversed })}>
              Reverse
            </button>
            <button className="button" onClick={() => setEdits(noEdits(source))}>
              Reset all
            </button>
          </div>
        </section>
        <ExportPanel frames={frames} original={file} />
      </div>
    </div>
  );
}

/** The value once it has stopped changing, so that a drag does not restart the preview at every step. */
function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 80);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
