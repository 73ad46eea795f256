import { useId } from 'react';

interface SliderFieldProps {
  label: string;
  value: number;
  /** The value in words. */
  text: string;
  min: number;
  max: number;
  disabled?: boolean;
  onChange: (value: number) => void;
}

export function SliderField({ label, text, onChange, ...input }: SliderFieldProps) {
  const id = useId();
  return (
    <div className="field studio-slider">
      <label htmlFor={id}>{label}</label>
      <span aria-hidden="true">{text}</span>
      <input
        {...input}
        id={id}
        type="range"
        aria-valuetext={text}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
    </div>
  );
}
