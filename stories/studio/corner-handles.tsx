import type { Corners } from 'animated-image-kit/edit';
import { useId, type KeyboardEvent, type PointerEvent } from 'react';
import { canDistort } from './edits.ts';

type Name = keyof Corners;

const LABELS: Record<Name, string> = {
  topLeft: 'Top left',
  topRight: 'Top right',
  bottomRight: 'Bottom right',
  bottomLeft: 'Bottom left',
};
const NAMES = Object.keys(LABELS) as Name[];
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const percent = (fraction: number) => `${Math.round(fraction * 1000) / 10}%`;
const clamp = (fraction: number) => Math.min(Math.max(fraction, 0), 1);

interface CornerHandlesProps {
  corners: Required<Corners>;
  onChange: (corners: Required<Corners>) => void;
}

/** Four handles over the picture, for the pointer and the arrow keys. */
export function CornerHandles({ corners, onChange }: CornerHandlesProps) {
  const hint = useId();

  function move(name: Name, x: number, y: number) {
    const moved = { ...corners, [name]: [clamp(x), clamp(y)] };
    if (canDistort(moved)) onChange(moved);
  }

  function onPointerMove(name: Name, { currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.parentElement!.getBoundingClientRect();
    move(name, (clientX - box.left) / box.width, (clientY - box.top) / box.height);
  }

  function onKeyDown(name: Name, event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const step = event.shiftKey ? 0.1 : 0.01;
    move(name, corners[name][0] + arrow[0] * step, corners[name][1] + arrow[1] * step);
  }

  return (
    <div className="studio-corners" role="group" aria-label="Corners">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        <polygon points={NAMES.map((name) => corners[name]).join(' ')} />
      </svg>
      {NAMES.map((name) => {
        const [left, top] = corners[name].map(percent);
        return (
          <div
            key={name}
            className="studio-handle"
            style={{ left, top }}
            role="slider"
            tabIndex={0}
            aria-label={`${LABELS[name]} corner`}
            aria-describedby={hint}
            aria-valuenow={Math.round(corners[name][0] * 100)}
            aria-valuetext={`${left} across, ${top} down`}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={(event) => onPointerMove(name, event)}
            onKeyDown={(event) => onKeyDown(name, event)}
          />
        );
      })}
      <span id={hint} hidden>
        Move it with the arrow keys. Hold Shift for larger steps.
      </span>
    </div>
  );
}
