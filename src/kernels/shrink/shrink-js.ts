import type { Pixels } from '../../base/pixel-types.ts';

/** The twin of `assembly/shrink.ts`. It weighs areas exactly, so the two may differ by a level or two. */
export function shrinkInJs(from: Pixels, to: Pixels): void {
  const [across, down] = [from.width / to.width, from.height / to.height];
  const { data } = from;
  for (let y = 0, out = 0; y < to.height; y++) {
    const [top, bottom] = [y * down, Math.min((y + 1) * down, from.height)];
    for (let x = 0; x < to.width; x++) {
      const [left, right] = [x * across, Math.min((x + 1) * across, from.width)];
      let [red, green, blue, alpha] = [0, 0, 0, 0];
      for (let row = Math.floor(top); row < bottom; row++) {
        const rowShare = Math.min(row + 1, bottom) - Math.max(row, top);
        for (let column = Math.floor(left); column < right; column++) {
          const at = (row * from.width + column) * 4;
          // The colour of a clear pixel must not count.
          const weight = rowShare * (Math.min(column + 1, right) - Math.max(column, left)) * data[at + 3];
          red += data[at] * weight;
          green += data[at + 1] * weight;
          blue += data[at + 2] * weight;
          alpha += weight;
        }
      }
      to.data[out++] = red / alpha;
      to.data[out++] = green / alpha;
      to.data[out++] = blue / alpha;
      to.data[out++] = alpha / (across * down);
    }
  }
}
