// What one cell remembers, and when it makes a transition. Light runs from 0 to 65,535, and times are in tenths of a
// millisecond.

/** Just under a second, so that rounding cannot turn three flashes a second into more. */
export const SECOND = 9995;
/** About 16 of 255 in sRGB. By its ratio alone, the noise of a dark dither would be red. */
const DARKEST_RED = 330;
/** About 8 of 255. Anything darker is black, since the frames of a red that fades out seldom catch it at 0. */
const DARKEST_COLOR = 150;

/** The transitions of one kind. */
@unmanaged
export class Transitions {
  /** 1 after a transition to brighter or to red, -1 after one back, and 0 before any. */
  direction: i32;
  /** The times of the last six, the latest first. */
  time0: i32;
  time1: i32;
  time2: i32;
  time3: i32;
  time4: i32;
  time5: i32;

  /** Notes a transition, and gives the time of the sixth before it. */
  add(direction: i32, time: i32): i32 {
    const oldest = this.time5;
    this.time5 = this.time4;
    this.time4 = this.time3;
    this.time3 = this.time2;
    this.time2 = this.time1;
    this.time1 = this.time0;
    this.time0 = time;
    this.direction = direction;
    return oldest;
  }
}

/** One cell on one backdrop. The `Transitions` of both kinds follow it in memory. */
@unmanaged
export class Cell {
  red: u16;
  green: u16;
  blue: u16;
  /** A bit for each kind of which it has just made the seventh transition within a second. */
  hotKinds: u16;
  /** How far its colour moved at the last step. */
  change: i32;
  /** The lowest and highest luminance since the last general transition. */
  low: f32;
  high: f32;
  /** Since the last red transition, the chromaticity of the purest red, if any, and of the colour furthest from red. */
  redU: f32;
  redV: f32;
  farU: f32;
  farV: f32;

  transitions(kind: i32): Transitions {
    return changetype<Transitions>(changetype<usize>(this) + offsetof<Cell>() + (kind - 1) * offsetof<Transitions>());
  }

  /** Gives the direction of the general transition that its colour makes, or 0. */
  turnInLuminance(last: i32, isFirst: bool): i32 {
    const weighed = 0.2126 * (this.red as f64) + 0.7152 * (this.green as f64) + 0.0722 * (this.blue as f64);
    const luminance = (weighed / 65_535) as f32;
    if (isFirst || luminance < this.low) this.low = luminance;
    if (isFirst || luminance > this.high) this.high = luminance;
    let direction = 0;
    if (last <= 0 && isGeneralStep(this.low, luminance)) direction = 1;
    else if (last >= 0 && isGeneralStep(luminance, this.high)) direction = -1;
    if (direction !== 0) this.low = this.high = luminance;
    return direction;
  }

  /** The same for red. */
  turnInRed(last: i32, isFirst: bool): i32 {
    const red = this.red as f64;
    const green = this.green as f64;
    const blue = this.blue as f64;
    // CIE 1976: X + 15Y + 3Z, 4X and 9Y. Black takes the white point.
    const total = 3.6593 * red + 11.4432 * green + 4.115 * blue;
    const hasColor = red + green + blue >= DARKEST_COLOR;
    const u = (hasColor ? (1.6496 * red + 1.4304 * green + 0.722 * blue) / total : 0.1978) as f32;
    const v = (hasColor ? (1.9134 * red + 6.4368 * green + 0.6498 * blue) / total : 0.4683) as f32;
    const isRed = red >= DARKEST_RED && red >= 4 * (green + blue);
    let direction = 0;
    if (last <= 0 && isRed && !isFirst && isRedStep(u, v, this.farU, this.farV)) direction = 1;
    else if (last >= 0 && this.redU > 0 && isRedStep(u, v, this.redU, this.redV)) direction = -1;

    const isNew = isFirst || direction !== 0;
    if (isNew) this.redU = this.redV = 0;
    if (isRed && fromPureRed(u, v) < fromPureRed(this.redU, this.redV)) {
      this.redU = u;
      this.redV = v;
    }
    if (isNew || fromPureRed(u, v) > fromPureRed(this.farU, this.farV)) {
      this.farU = u;
      this.farV = v;
    }
    return direction;
  }
}

export const CELL_BYTES = offsetof<Cell>() + 2 * offsetof<Transitions>();

export function cellAt(cells: usize, index: i32): Cell {
  return changetype<Cell>(cells + index * CELL_BYTES);
}

function isGeneralStep(darker: f64, brighter: f64): bool {
  return brighter - darker >= 0.1 && darker < 0.8;
}

function isRedStep(u: f64, v: f64, otherU: f64, otherV: f64): bool {
  return squaredDistance(u - otherU, v - otherV) > 0.04;
}

function fromPureRed(u: f64, v: f64): f64 {
  return squaredDistance(u - 0.4507, v - 0.5229);
}

function squaredDistance(across: f64, down: f64): f64 {
  return across * across + down * down;
}
