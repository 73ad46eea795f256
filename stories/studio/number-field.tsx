import { useState } from 'react';
import { clamp } from './crop-area.ts';
import { historyCommandOf } from './undo-keys.ts';

interface NumberFieldProps {
  label: string;
  value: number;
  min: number;
  max: number;
  onChange: (value: number) => void;
}

/** A whole number. What is typed counts at once, and is shown as it was taken once the field is left. */
export function NumberField({ label, value, min, max, onChange }: NumberFieldProps) {
  const [typed, setTyped] = useState<string>();

  function onType({ value: text, valueAsNumber }: HTMLInputElement) {
    setTyped(text);
    if (Number.isFinite(valueAsNumber)) onChange(clamp(Math.round(valueAsNumber), min, max));
  }

  return (
    <label className="field studio-input">
      {label}
      <input
        type="number"
        inputMode="numeric"
        {...{ min, max }}
        value={typed ?? value}
        onChange={(event) => onType(event.target)}
        onKeyDown={(event) => historyCommandOf(event) && setTyped(undefined)}
        onBlur={() => setTyped(undefined)}
      />
    </label>
  );
}
