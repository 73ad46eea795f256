import type { Size } from '../../base/pixel-types.ts';
import type { FlashGrid } from '../../kernels/flash/flash-kernel.ts';

// WCAG 2.3.1 in CSS pixels and milliseconds. Its rules for light and colour are in the kernel.

/** A flash is seven transitions within this time. */
export const FLASH_TIME = 1000;
/** A picture fails if this area flashes within some window of this size. */
const AREA = 21_824;
const WINDOW: Size = { width: 341, height: 256 };
/** Flicker that balances out within a cell of about this size is exempt. */
const CELL = 4;
/** More pixels across would overflow the kernel's sums. */
const WIDEST_CELL = 128;

/** Whether a picture is shown large enough to fail by itself. */
export function canFlash({ width, height }: Size): boolean {
  return Math.min(width, WINDOW.width) * Math.min(height, WINDOW.height) >= AREA;
}

/**
 * How long a loop must be followed before it can do nothing new: once round, and on for long enough to see a flash that
 * spans its seam. A short loop shows any flash within a few plays.
 */
export function timeToJudge(loopTime: number): number {
  return Math.min(loopTime + SEAM_TIME, loopTime * 6);
}

/** More than a flash takes, since its first transition may be gradual and its parts out of step. */
export const SEAM_TIME: number = FLASH_TIME * 1.5;

/** The grid for frames of one size that are shown at another. */
export function flashGrid({ width, height }: Size, shown: Size): FlashGrid {
  const [across, down] = [shown.width / width, shown.height / height];
  const [cellWidth, cellHeight] = [pixelsInCell(across), pixelsInCell(down)];
  // A window seldom starts where a cell does.
  const cellsTouched = (length: number, cell: number): number => Math.ceil(length / cell) + 1;
  return {
    width,
    height,
    cellWidth,
    cellHeight,
    windowColumns: cellsTouched(WINDOW.width, cellWidth * across),
    windowRows: cellsTouched(WINDOW.height, cellHeight * down),
    area: AREA / (across * down),
  };
}

/** Only an even number of pixels cancels a pattern of single ones. */
function pixelsInCell(zoom: number): number {
  return zoom >= CELL - 1 ? 1 : Math.min(Math.round(CELL / zoom / 2) * 2, WIDEST_CELL);
}
