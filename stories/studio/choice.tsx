import { useId } from 'react';
import './choice.css';

interface ChoiceProps<Value extends string> {
  label: string;
  /** The words for each value. */
  options: Record<Value, string>;
  value: Value;
  disabled?: boolean;
  onChange: (value: Value) => void;
}

/** Radio buttons in one bar. */
export function Choice<Value extends string>({ label, options, value, disabled, onChange }: ChoiceProps<Value>) {
  const name = useId();
  return (
    <fieldset className="choice" disabled={disabled}>
      <legend>{label}</legend>
      <div>
        {(Object.keys(options) as Value[]).map((option) => (
          <label key={option}>
            <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
            {options[option]}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
