/** How frames are divided and judged. Lengths and areas are in the frames' pixels. */
export interface FlashGrid {
  width: number;
  height: number;
  cellWidth: number;
  cellHeight: number;
  /** The cells across and down the window in which flashing areas add up. */
  windowColumns: number;
  windowRows: number;
  /** How much of such a window may not flash. */
  area: number;
}

/** One showing of a frame: the slot that holds it, and when it comes on screen, in milliseconds. */
export type FlashStep = readonly [slot: number, time: number];

/** The kinds of flash, by their numbers in the kernel. */
export const GENERAL = 1;
export const RED = 2;

/** The kind of flash, or 0 for none, and the time of its first transition. */
export type FlashResult = [kind: number, time: number];

/** Follows one run of play. Frames may be measured in any order, but are judged in the order shown. */
export interface FlashKernel {
  /** Averages a frame's RGBA over the cells, and keeps that in a slot. Slots count from 0. */
  measure(slot: number, data: Uint8ClampedArray): void;
  /** Goes on through more steps, up to the first at which the picture flashes. */
  judge(steps: readonly FlashStep[]): FlashResult;
}
