/** Finds the nearest of a palette's colours, each given as four coordinates. */
export class NearestColor {
  /** The squared distance to the colour last found. */
  distance = 0;
  /** The colours from dark to light. */
  declare private readonly sorted: Float64Array;
  declare private readonly brightness: Float64Array;
  declare private readonly order: Uint8Array;
  /** For each sum of red, green and blue, where in `sorted` to start looking. */
  private readonly starts = new Uint8Array(766);

  constructor(colors: readonly (readonly number[])[]) {
    const sums = colors.map(([red, green, blue]) => red + green + blue);
    const order = colors.map((_, index) => index).sort((a, b) => sums[a] - sums[b]);
    this.order = new Uint8Array(order);
    this.sorted = new Float64Array(order.length * 4);
    order.forEach((index, at) => this.sorted.set(colors[index], at * 4));
    this.brightness = new Float64Array(order.map((index) => sums[index]));
    for (let sum = 0, at = 0; sum < this.starts.length; sum++) {
      while (at < order.length - 1 && this.brightness[at] < sum) at++;
      this.starts[sum] = at;
    }
  }

  /** Red, green and blue are from 0 to 255. */
  find(red: number, green: number, blue: number, alpha: number): number {
    const { sorted, brightness } = this;
    const sum = red + green + blue;
    const start = this.starts[sum | 0];
    let best = start;
    let least = Infinity;
    for (let step = 1; step >= -1; step -= 2) {
      for (let at = step > 0 ? start : start - 1; at >= 0 && at < brightness.length; at += step) {
        // A gap in brightness alone bounds the distance of this colour and of all beyond it.
        const gap = brightness[at] - sum;
        if (gap * gap > least * 3) break;
        const r = sorted[at * 4] - red;
        const g = sorted[at * 4 + 1] - green;
        const b = sorted[at * 4 + 2] - blue;
        const a = sorted[at * 4 + 3] - alpha;
        const distance = r * r + g * g + b * b + a * a;
        if (distance < least) {
          least = distance;
          best = at;
        }
      }
    }
    this.distance = least;
    return this.order[best];
  }
}
