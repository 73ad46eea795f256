import { useState } from 'react';
import { explainOpenError } from '../shared/explain.ts';
import { FileButton } from '../shared/file-button.tsx';
import { Action } from './action.tsx';
import { openFile } from './open-file.ts';
import type { Logo } from './overlays.ts';
import { SelectField } from './select-field.tsx';
import { SliderField } from './slider-field.tsx';
import type { Change } from './use-history.ts';

const CORNERS = {
  'top left': 'Top left',
  'top right': 'Top right',
  'bottom left': 'Bottom left',
  'bottom right': 'Bottom right',
};

export function LogoFields({ logo, change }: { logo: Logo; change: Change<Logo> }) {
  const [error, setError] = useState<string>();

  async function choose(file: File) {
    try {
      const { frames, close } = await openFile(file);
      change({ picture: await frames.frame(0).finally(close) });
      setError(undefined);
    } catch (reason) {
      setError(explainOpenError(reason, file.name));
    }
  }

  const slider = (label: string, name: 'size' | 'opacity') => (
    <SliderField
      label={label}
      text={`${logo[name]}%`}
      min={5}
      max={name === 'size' ? 90 : 100}
      value={logo[name]}
      onChange={(value) => change({ [name]: value }, `logo ${name}`)}
    />
  );

  return (
    <>
      <div className="studio-columns">
        <FileButton onFile={choose}>Choose a logo…</FileButton>
        <Action isOff={!logo.picture} onClick={() => change({ picture: undefined })}>
          Remove
        </Action>
      </div>
      {logo.picture && (
        <>
          <SelectField label="Corner" options={CORNERS} value={logo.corner} onChange={(corner) => change({ corner })} />
          {slider('Logo size', 'size')}
          {slider('Opacity', 'opacity')}
        </>
      )}
      {error && (
        <p className="muted danger studio-whole-row" role="alert">
          {error}
        </p>
      )}
    </>
  );
}
