// Each function gives a rectangle of whole pixels within the picture. A `ratio` is a width over a height to keep.
import type { Point, Rect, Size } from 'animated-image-kit/edit';

export const clamp = (value: number, min: number, max: number) => Math.min(Math.max(value, min), max);

export const isSameArea = (a: Rect, b: Rect) =>
  a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height;

export function moveArea(area: Rect, [x, y]: Point, picture: Size): Rect {
  return {
    ...area,
    x: clamp(Math.round(x), 0, picture.width - area.width),
    y: clamp(Math.round(y), 0, picture.height - area.height),
  };
}

/** The largest area of some proportions, in the middle. */
export function centredArea(picture: Size, ratio: number): Rect {
  const size = fit(picture, picture, ratio);
  return moveArea(
    { x: 0, y: 0, ...size },
    [(picture.width - size.width) / 2, (picture.height - size.height) / 2],
    picture,
  );
}

export interface CornerMove {
  /** Which corner: 0 for the left or the top, 1 for the right or the bottom. */
  corner: Point;
  to: Point;
  /** The side that the other follows, if there is a ratio. With none, they meet half way. */
  leading?: keyof Size;
}

/** Moves one corner, and leaves the opposite one where it is. */
export function moveCorner(area: Rect, { corner, to, leading }: CornerMove, picture: Size, ratio?: number): Rect {
  const [isRight, isBottom] = corner;
  const anchorX = isRight ? area.x : area.x + area.width;
  const anchorY = isBottom ? area.y : area.y + area.height;
  const room = {
    width: isRight ? picture.width - anchorX : anchorX,
    height: isBottom ? picture.height - anchorY : anchorY,
  };
  let width = isRight ? to[0] - anchorX : anchorX - to[0];
  let height = isBottom ? to[1] - anchorY : anchorY - to[1];
  if (ratio) {
    if (leading !== 'width') width = leading ? height * ratio : (width + height * ratio) / 2;
    height = width / ratio;
  }
  const size = fit({ width, height }, room, ratio);
  return { x: isRight ? anchorX : anchorX - size.width, y: isBottom ? anchorY : anchorY - size.height, ...size };
}

function fit({ width, height }: Size, room: Size, ratio: number | undefined): Size {
  if (ratio) {
    width = Math.min(width, room.width, room.height * ratio);
    height = width / ratio;
  }
  return { width: clamp(Math.round(width), 1, room.width), height: clamp(Math.round(height), 1, room.height) };
}
