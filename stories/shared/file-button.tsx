import type { ChangeEvent, ReactNode } from 'react';

interface FileButtonProps {
  className?: string;
  onFile: (file: File) => void;
  children: ReactNode;
}

/** A button that lets the user choose a file. */
export function FileButton({ className = 'button', onFile, children }: FileButtonProps) {
  function onChange({ target }: ChangeEvent<HTMLInputElement>) {
    const file = target.files?.[0];
    // An input that keeps its file says nothing when the same one is chosen again.
    target.value = '';
    if (file) onFile(file);
  }

  return (
    <label className={className}>
      {children}
      <input className="visually-hidden" type="file" onChange={onChange} />
    </label>
  );
}
