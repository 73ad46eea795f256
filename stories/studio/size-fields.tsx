import type { Size } from 'animated-image-kit/edit';
import { Choice } from './choice.tsx';
import { NumberField } from './number-field.tsx';
import { longestSideFor, savedSize, type Sizing } from './saved-size.ts';
import type { Change } from './use-history.ts';

const MODES = { scale: 'Scale', inside: 'Fit', pad: 'Pad', cover: 'Fill' };
const MARGINS = { clear: 'Clear', white: 'White', black: 'Black' };

export const SIZE_HINTS = {
  scale: 'Set one side, and the other follows.',
  inside: 'The whole picture fits in the box, so one side may be shorter.',
  pad: 'The whole picture fits in the box, and margins fill the rest.',
  cover: 'The picture fills the box, and what does not fit is cut off.',
};

interface SizeFieldsProps {
  /** The size after the crop. */
  picture: Size;
  sizing: Sizing;
  change: Change<Sizing>;
}

export function SizeFields({ picture, sizing, change }: SizeFieldsProps) {
  const { mode, box, margins, filter } = sizing;
  const isBox = mode !== 'scale';
  const shown = isBox ? (box as Size) : savedSize(picture, sizing);

  const field = (side: keyof Size) => (
    <NumberField
      label={`${mode === 'inside' ? 'Largest' : 'Saved'} ${side}`}
      value={shown[side]}
      min={1}
      max={longestSideFor(picture)}
      onChange={(length) => change({ box: isBox ? { ...box, [side]: length } : { [side]: length } }, side)}
    />
  );

  return (
    <>
      <Choice
        label="Resize"
        options={MODES}
        value={mode}
        onChange={(chosen) => change({ mode: chosen, box: chosen === 'scale' ? { width: shown.width } : shown })}
      />
      <div className="studio-columns" role="group" aria-label="Size, in pixels">
        {field('width')}
        {field('height')}
      </div>
      {mode === 'pad' && (
        <Choice label="Margins" options={MARGINS} value={margins} onChange={(chosen) => change({ margins: chosen })} />
      )}
      <label className="studio-check">
        <input
          type="checkbox"
          checked={filter === 'nearest'}
          onChange={({ target }) => change({ filter: target.checked ? 'nearest' : 'smooth' })}
        />
        Resize with sharp pixels
      </label>
    </>
  );
}
