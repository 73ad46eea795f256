interface SelectFieldProps<Value extends string> {
  label: string;
  /** The words for each value. */
  options: Record<Value, string>;
  value: Value;
  onChange: (value: Value) => void;
}

/** For options that are too many or too long for a `Choice`. */
export function SelectField<Value extends string>({ label, options, value, onChange }: SelectFieldProps<Value>) {
  return (
    <label className="field studio-input">
      {label}
      <select value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {(Object.keys(options) as Value[]).map((option) => (
          <option key={option} value={option}>
            {options[option]}
          </option>
        ))}
      </select>
    </label>
  );
}
