import { brightnessOf, EXACT, fixedCosts, type Compression, type FixedCosts } from './gif-encoder-kernel.ts';
import { distanceInEighths, NONE, ROOT, TABLE_SIZE, type StringTable } from './gif-encoder-table-js.ts';

/** A string of the table that is being followed. */
interface Path {
  code: number;
  cost: number;
  /** By how much its last pixel misses its aim, in each channel. */
  error: Int32Array;
}

const channelOf = (color: number, channel: number) => ((color >> (channel * 8)) & 255) * 8;
const share = (error: number, fraction: number) => (error * fraction + 0x4000) >> 15;

/** Finds the next code by a beam search through the table. Colours and errors are in eighths of a level. */
export class CodeSearch {
  /** The pixels that the code last found covers, and what it costs. */
  length = 0;
  cost = 0;

  private readonly job: Compression;
  private readonly table: StringTable;
  private readonly costs: FixedCosts;
  /** Three a pixel, after a blank row and a blank pixel. */
  private readonly errors: Int16Array;
  private readonly aim = new Int32Array(3);
  private readonly string = new Uint8Array(TABLE_SIZE);
  /** The paths so far and their continuations, cheapest first. */
  private paths: Path[];
  private next: Path[];
  private nextCount = 0;
  /** The cost that a continuation must stay below. */
  private bound = 0;

  constructor(job: Compression, table: StringTable) {
    this.job = job;
    this.table = table;
    this.costs = fixedCosts(job);
    this.errors = new Int16Array((job.wanted.length + job.width + 2) * 3);
    const createPaths = () => Array.from({ length: job.beam }, () => ({ code: 0, cost: 0, error: new Int32Array(3) }));
    this.paths = createPaths();
    this.next = createPaths();
  }

  /** The code that covers the pixels from `start` on at the least cost a pixel. */
  find(start: number): number {
    const { weights } = this.job;
    const { codeCost } = this.costs;
    const [empty] = this.paths;
    empty.code = ROOT;
    empty.cost = codeCost;
    this.loadError(start - 1, empty.error);
    let best = 0;
    let bestRate = codeCost * 4;
    for (let at = start, count = 1; at < weights.length; at++, count = this.nextCount) {
      const length = at - start + 1;
      // A path that has fallen a little behind may yet catch up.
      this.bound = Math.trunc(bestRate * length) + (codeCost >> 1);
      this.nextCount = 0;
      this.extend(at, count);
      if (this.nextCount === 0) break;
      const { paths, next } = this;
      if (next[0].cost <= bestRate * length) {
        best = next[0].code;
        this.cost = next[0].cost;
        this.length = length;
        bestRate = this.cost / length;
      }
      this.paths = next;
      this.next = paths;
    }
    return best;
  }

  /** Draws the code last found and records its errors. Returns its first symbol. */
  paint(start: number, code: number): number {
    const { string, table, aim, errors } = this;
    const { shown, weights, palette, transparent, width } = this.job;
    for (let offset = this.length - 1; offset >= 0; offset--, code = table.parents[code])
      string[offset] = table.symbols[code];
    const left = this.paths[0].error;
    for (let at = start; at < start + this.length; at++) {
      if (string[at - start] !== transparent) shown[at] = palette[string[at - start]];
      if (weights[at] === EXACT) continue;
      this.loadError(at - 1, left);
      this.takeAim(at, left);
      for (let channel = 0; channel < 3; channel++) {
        errors[(at + width + 1) * 3 + channel] = aim[channel] - channelOf(shown[at], channel);
      }
    }
    return string[0];
  }

  /** Lengthens each path by one pixel, in every way that is near enough. */
  private extend(at: number, count: number): void {
    const { table, paths, aim } = this;
    const { wanted, shown, weights, transparent } = this.job;
    const exact = weights[at] === EXACT;
    const weight = exact ? 0 : weights[at];
    const below = shown[at];
    const canSkip = transparent >= 0 && (exact ? below === wanted[at] : below !== 0);
    const canDraw = wanted[at] !== 0;

    // The error that no choice avoids is not charged, or one odd pixel would end every string.
    let floor = 0;
    this.takeAim(at, paths[0].error);
    if (!exact) floor = this.distanceTo(table.nearColor(aim[0], aim[1], aim[2]));
    if (!exact && canSkip) floor = Math.min(floor, this.distanceTo(below));
    const ceiling = exact ? 0 : floor + Math.floor(this.costs.maxExcess / weight);

    for (let index = 0; index < count; index++) {
      const { code, cost, error } = paths[index];
      const base = cost - weight * floor;
      if (index > 0) this.takeAim(at, error);
      if (canSkip && table.skips[code] !== NONE) this.offer(table.skips[code], below, base, weight, ceiling);
      if (!canDraw) continue;
      let child = table.firstChildren[code];
      let brightest = Infinity;
      if (code === ROOT) {
        // Colours whose brightness alone is too far off need no look.
        const brightness = (aim[0] + aim[1] + aim[2]) >> 3;
        const reach = (Math.sqrt(ceiling * 3) >> 3) + 2;
        child = table.firstOfBrightness(brightness - reach);
        brightest = brightness + reach;
      }
      for (; child !== NONE && brightnessOf(table.colors[child]) <= brightest; child = table.siblings[child]) {
        this.offer(child, table.colors[child], base, weight, ceiling);
      }
    }
  }

  /** Keeps a continuation if it is among the cheapest. Of equals, the lower code wins. */
  private offer(code: number, color: number, base: number, weight: number, ceiling: number): void {
    const { next, aim } = this;
    const distance = this.distanceTo(color);
    const cost = base + weight * distance;
    if (distance > ceiling || cost >= this.bound) return;
    let place = this.nextCount;
    while (place > 0 && (next[place - 1].cost - cost || next[place - 1].code - code) > 0) place--;
    if (place === next.length) return;
    if (this.nextCount < next.length) this.nextCount++;
    const path = next[this.nextCount - 1];
    for (let to = this.nextCount - 1; to > place; to--) next[to] = next[to - 1];
    next[place] = path;
    path.code = code;
    path.cost = cost;
    for (let channel = 0; channel < 3; channel++) path.error[channel] = aim[channel] - channelOf(color, channel);
  }

  /** Aims at the colour wanted plus the neighbours' errors, in Floyd and Steinberg's proportions but for the lean. */
  private takeAim(at: number, left: Int32Array): void {
    const { errors, aim } = this;
    const { lean } = this.job;
    const sixteenth = this.job.weights[at] === EXACT ? 0 : this.costs.sixteenth;
    for (let channel = 0; channel < 3; channel++) {
      const above = (at + 1) * 3 + channel;
      const owed = share(errors[above - 3] + errors[above] * (5 - lean) + errors[above + 3] * 3, sixteenth);
      const value = channelOf(this.job.wanted[at], channel) + owed + share(left[channel], sixteenth * (7 + lean));
      aim[channel] = Math.min(Math.max(value, 0), 255 * 8);
    }
  }

  private distanceTo(color: number): number {
    return distanceInEighths(this.aim[0], this.aim[1], this.aim[2], color);
  }

  private loadError(at: number, into: Int32Array): void {
    for (let channel = 0; channel < 3; channel++) into[channel] = this.errors[(at + this.job.width + 1) * 3 + channel];
  }
}
