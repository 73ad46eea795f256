import { Choice } from './choice.tsx';
import type { Caption } from './overlays.ts';
import { SliderField } from './slider-field.tsx';
import type { Change } from './use-history.ts';

const PLACES = { top: 'Top', bottom: 'Bottom' };

export function CaptionFields({ caption, change }: { caption: Caption; change: Change<Caption> }) {
  const { text, place, size } = caption;
  return (
    <>
      <label className="field studio-input studio-whole-row">
        Text
        <input type="text" value={text} onChange={({ target }) => change({ text: target.value }, 'caption')} />
      </label>
      <Choice label="Place" options={PLACES} value={place} onChange={(chosen) => change({ place: chosen })} />
      <SliderField
        label="Text size"
        text={`${size}%`}
        min={4}
        max={30}
        value={size}
        onChange={(chosen) => change({ size: chosen }, 'caption size')}
      />
    </>
  );
}
