import type { ReactNode } from 'react';

interface ActionProps {
  /** Unlike a disabled button, one that is off keeps the focus. */
  isOff?: boolean;
  onClick: () => void;
  children: ReactNode;
}

export function Action({ isOff, onClick, children }: ActionProps) {
  return (
    <button className="button" aria-disabled={isOff} onClick={isOff ? undefined : onClick}>
      {children}
    </button>
  );
}

interface IconActionProps {
  label: string;
  /** Strokes in a box of 24 × 24. */
  path: string;
  onClick: () => void;
}

export function IconAction({ label, path, onClick }: IconActionProps) {
  return (
    <button className="button studio-icon" aria-label={label} title={label} onClick={onClick}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d={path} />
      </svg>
    </button>
  );
}
