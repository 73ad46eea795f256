import type { BlockDecoder } from './jp2-block.ts';
import { type Area, sizeOf } from './jp2-grid.ts';
import type { Band, TileComponent } from './jp2-layout.ts';

/** The lifting steps that undo each wavelet. They work on the even and the odd samples in turn. */
const STEPS_5_3 = [0.25, -0.5];
const STEPS_9_7 = [0.443506852043971, 0.882911075530934, -0.052980118572961, -1.586134342059924];
const GAIN_9_7 = 1.230174104914001;

/** Rebuilds a tile's component from its code blocks, one resolution on top of the last. Samples centre on 0. */
export function rebuildComponent(component: TileComponent, decoder: BlockDecoder): Float32Array {
  const { reversible } = component.style;
  let lower = new Float32Array();
  component.resolutions.forEach(({ area, bands }, level) => {
    const { width, height } = sizeOf(area);
    const samples = new Float32Array(width * height);
    // The filters' gains are applied as the coefficients are put in their places.
    const gainAlong = (length: number, high: number) =>
      length === 1 || reversible ? 1 : high ? 1 / GAIN_9_7 : GAIN_9_7;
    const place = (highX: number, highY: number): Placement => {
      const spacing = level === 0 ? 1 : 2;
      return {
        spacing,
        gain: level === 0 ? 1 : gainAlong(width, highX) * gainAlong(height, highY),
        indexOf: (x, y) => (y * spacing + highY - area.top) * width + x * spacing + highX - area.left,
      };
    };
    if (level > 0) placeLower(lower, component.resolutions[level - 1].area, samples, place(0, 0));
    for (const band of bands) placeBand(band, component, decoder, samples, place(band.highX, band.highY));
    if (level > 0) undoWavelet(samples, area, reversible);
    lower = samples;
  });
  return lower;
}

/** Where a band's coefficients go among those of the others. */
interface Placement {
  spacing: number;
  gain: number;
  indexOf(x: number, y: number): number;
}

function placeLower(lower: Float32Array, area: Area, samples: Float32Array, { gain, indexOf }: Placement): void {
  for (let y = area.top, from = 0; y < area.bottom; y++) {
    const end = from + area.right - area.left;
    for (let to = indexOf(area.left, y); from < end; to += 2) samples[to] = lower[from++] * gain;
  }
}

function placeBand(
  band: Band,
  { style, regionShift }: TileComponent,
  decoder: BlockDecoder,
  samples: Float32Array,
  { spacing, gain, indexOf }: Placement,
): void {
  const { values } = decoder;
  const scale = band.step * gain;
  const regionScale = 2 ** regionShift;
  for (const block of band.blocks) {
    decoder.decode(block, band, style.modes);
    const { left, top, right, bottom } = block.area;
    for (let y = top; y < bottom; y++) {
      let from = (y - top + 1) * decoder.stride + 1;
      for (let to = indexOf(left, y), end = from + right - left; from < end; to += spacing) {
        let value = values[from++] / 2;
        // A region of interest was raised above everything else, so that its bits came first.
        if (regionShift > 0 && Math.abs(value) >= regionScale) value /= regionScale;
        samples[to] = (style.reversible ? Math.trunc(value) : value) * scale;
      }
    }
  }
}

function undoWavelet(samples: Float32Array, area: Area, reversible: boolean): void {
  const { width, height } = sizeOf(area);
  const steps = reversible ? STEPS_5_3 : STEPS_9_7;
  const lift = reversible ? liftRounded : liftExactly;
  // A line of one sample is not filtered. At an odd place, it was doubled.
  const halve = () => samples.forEach((value, at) => (samples[at] = value / 2));
  if (width === 1 && area.left & 1) halve();
  for (let start = 0; width > 1 && start < samples.length; start += width) {
    const last = start + width - 1;
    steps.forEach((weight, step) => {
      // Lines are mirrored at both ends.
      let at = start + ((area.left + step) & 1);
      if (at === start) {
        lift(samples, at, at + 1, 2, 1, 1, weight);
        at += 2;
      }
      lift(samples, at, last, 2, -1, 1, weight);
      if (((last - at) & 1) === 0) lift(samples, last, last + 1, 2, -1, -1, weight);
    });
  }
  if (height === 1 && area.top & 1) halve();
  steps.forEach((weight, step) => {
    for (let y = (area.top + step) & 1; height > 1 && y < height; y += 2) {
      lift(samples, y * width, (y + 1) * width, 1, y > 0 ? -width : width, y < height - 1 ? width : -width, weight);
    }
  });
}

/** Takes a share of two neighbours from each of a run of samples. */
type Lift = (
  samples: Float32Array,
  at: number,
  end: number,
  stride: number,
  before: number,
  after: number,
  weight: number,
) => void;

const liftRounded: Lift = (samples, at, end, stride, before, after, weight) => {
  for (; at < end; at += stride) samples[at] -= Math.floor((samples[at + before] + samples[at + after]) * weight + 0.5);
};

const liftExactly: Lift = (samples, at, end, stride, before, after, weight) => {
  for (; at < end; at += stride) samples[at] -= (samples[at + before] + samples[at + after]) * weight;
};
