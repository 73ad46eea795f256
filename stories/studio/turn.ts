// Turning and flipping take the crop and the warp along, so that they stay on the same part of the picture.
import type { Point, Size } from 'animated-image-kit/edit';
import { turnedSize, type Edits } from './edits.ts';

export function turnRight(source: Size, edits: Edits): Edits {
  const { x, y, width, height } = edits.area;
  const { topLeft, topRight, bottomRight, bottomLeft } = edits.corners;
  const turn = ([across, down]: Point): Point => [1 - down, across];
  return {
    ...edits,
    quarters: (edits.quarters + 1) % 4,
    area: { x: turnedSize(source, edits).height - y - height, y: x, width: height, height: width },
    corners: {
      topLeft: turn(bottomLeft),
      topRight: turn(topLeft),
      bottomRight: turn(topRight),
      bottomLeft: turn(bottomRight),
    },
  };
}

export function turnLeft(source: Size, edits: Edits): Edits {
  return turnRight(source, turnRight(source, turnRight(source, edits)));
}

export function flipAcross(source: Size, edits: Edits): Edits {
  const { area } = edits;
  const { topLeft, topRight, bottomRight, bottomLeft } = edits.corners;
  const mirror = ([across, down]: Point): Point => [1 - across, down];
  return {
    ...edits,
    // The mirror is applied first, where it makes every later turn go the other way.
    mirrored: !edits.mirrored,
    quarters: (4 - edits.quarters) % 4,
    tilt: 0 - edits.tilt,
    area: { ...area, x: turnedSize(source, edits).width - area.x - area.width },
    corners: {
      topLeft: mirror(topRight),
      topRight: mirror(topLeft),
      bottomRight: mirror(bottomLeft),
      bottomLeft: mirror(bottomRight),
    },
  };
}

export function flipDown(source: Size, edits: Edits): Edits {
  return turnLeft(source, flipAcross(source, turnRight(source, edits)));
}
