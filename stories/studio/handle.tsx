import type { Point, Size } from 'animated-image-kit/edit';
import { useRef, type CSSProperties, type KeyboardEvent, type PointerEvent } from 'react';

export const CORNER_LABELS = {
  topLeft: 'Top left',
  topRight: 'Top right',
  bottomRight: 'Bottom right',
  bottomLeft: 'Bottom left',
};
export const CORNER_NAMES = Object.keys(CORNER_LABELS) as (keyof typeof CORNER_LABELS)[];

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export const percent = (part: number, whole: number) => `${(100 * part) / whole}%`;

interface HandleProps {
  label: string;
  className: string;
  style?: CSSProperties;
  /** The units that the parent spans. An arrow key moves by one. */
  space: Size;
  unit: string;
  at: Point;
  /** `along` is the side that an arrow key moved along. */
  onMove: (to: Point, along?: keyof Size) => void;
}

/** A point over the picture, for the pointer and the arrow keys. */
export function Handle({ label, className, style, space, unit, at: [x, y], onMove }: HandleProps) {
  /** From the pointer to the point, so that taking hold does not make it jump. */
  const grip = useRef<Point>([0, 0]);

  function placeOf({ currentTarget, clientX, clientY }: PointerEvent<HTMLElement>): Point {
    const box = currentTarget.parentElement!.getBoundingClientRect();
    return [((clientX - box.left) / box.width) * space.width, ((clientY - box.top) / box.height) * space.height];
  }

  function onPointerDown(event: PointerEvent<HTMLElement>) {
    if (event.button !== 0) return;
    const [pointerX, pointerY] = placeOf(event);
    grip.current = [x - pointerX, y - pointerY];
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent<HTMLElement>) {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const [pointerX, pointerY] = placeOf(event);
    onMove([pointerX + grip.current[0], pointerY + grip.current[1]]);
  }

  function onKeyDown(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    const step = event.shiftKey ? 10 : 1;
    onMove([x + arrow[0] * step, y + arrow[1] * step], arrow[0] ? 'width' : 'height');
  }

  return (
    <div
      className={className}
      style={{ left: percent(x, space.width), top: percent(y, space.height), ...style }}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemax={space.width}
      aria-valuenow={Math.round(x)}
      aria-valuetext={`${Math.round(x)}${unit} across, ${Math.round(y)}${unit} down`}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    />
  );
}
