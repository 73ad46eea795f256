import sharp from 'sharp';

/** What shows through where a pixel is not opaque. */
const BACKDROP = 128;
/** SSIM is taken in squares of this side, which overlap by half. */
const WINDOW = 8;

/** Decodes an animation with sharp, which is independent of every encoder but its own. */
export async function readFrames(input) {
  const image = sharp(input, { animated: true });
  const { width, height: allHeight, pageHeight: height = allHeight, delay = [100] } = await image.metadata();
  const all = await image.ensureAlpha().raw().toBuffer();
  const size = width * height * 4;
  return delay.map((stored, index) => ({
    width,
    height,
    data: new Uint8ClampedArray(all.subarray(index * size, (index + 1) * size)),
    duration: stored <= 10 ? 100 : stored,
  }));
}

/**
 * Over all frames: plain PSNR, PSNR after averaging 2×2 pixels, which forgives dither, and SSIM of the luma.
 * Each frame is compared with what the file shows in the middle of it.
 */
export async function measureQuality(frames, file) {
  const decoded = await readFrames(file);
  const sums = { plain: 0, averaged: 0, ssim: 0 };
  let time = 0;
  let shown = 0;
  let shownEnd = decoded[0].duration;
  for (const [index, frame] of frames.entries()) {
    while (shownEnd <= time + frame.duration / 2 && shown < decoded.length - 1) shownEnd += decoded[++shown].duration;
    // With as many frames on both sides, an encoder's own idea of the durations does not count against it.
    const pair = [frame, decoded[decoded.length === frames.length ? index : shown]].map(overBackdrop);
    sums.plain += meanSquaredError(...pair, frame, 1);
    sums.averaged += meanSquaredError(...pair, frame, 2);
    sums.ssim += meanSsim(...pair.map(toLuma), frame);
    time += frame.duration;
  }
  const decibels = (error) => 10 * Math.log10(255 ** 2 / (error / frames.length));
  return { psnr: decibels(sums.plain), averagedPsnr: decibels(sums.averaged), ssim: sums.ssim / frames.length };
}

/** RGB, three numbers a pixel. */
function overBackdrop({ data }) {
  const rgb = new Float32Array((data.length / 4) * 3);
  for (let from = 0, to = 0; from < data.length; from += 4) {
    for (let at = from; at < from + 3; at++) rgb[to++] = BACKDROP + ((data[at] - BACKDROP) * data[from + 3]) / 255;
  }
  return rgb;
}

function toLuma(rgb) {
  const luma = new Float32Array(rgb.length / 3);
  for (let at = 0; at < luma.length; at++)
    luma[at] = 0.299 * rgb[at * 3] + 0.587 * rgb[at * 3 + 1] + 0.114 * rgb[at * 3 + 2];
  return luma;
}

/** Of the means of squares of `side` pixels. */
function meanSquaredError(one, other, { width, height }, side) {
  let sum = 0;
  let count = 0;
  for (let y = 0; y + side <= height; y += side) {
    for (let x = 0; x + side <= width; x += side) {
      for (let channel = 0; channel < 3; channel++, count++) {
        let difference = 0;
        for (let corner = 0; corner < side * side; corner++) {
          const at = ((y + (corner >> 1)) * width + x + (corner & 1)) * 3 + channel;
          difference += one[at] - other[at];
        }
        sum += (difference / (side * side)) ** 2;
      }
    }
  }
  return sum / count;
}

function meanSsim(one, other, { width, height }) {
  const [c1, c2] = [(0.01 * 255) ** 2, (0.03 * 255) ** 2];
  const area = WINDOW ** 2;
  let sum = 0;
  let count = 0;
  for (let top = 0; top + WINDOW <= height; top += WINDOW / 2) {
    for (let left = 0; left + WINDOW <= width; left += WINDOW / 2, count++) {
      let a = 0;
      let b = 0;
      let squares = 0;
      let products = 0;
      for (let y = top; y < top + WINDOW; y++) {
        for (let at = y * width + left, end = at + WINDOW; at < end; at++) {
          a += one[at] / area;
          b += other[at] / area;
          squares += (one[at] * one[at] + other[at] * other[at]) / area;
          products += (one[at] * other[at]) / area;
        }
      }
      const means = a * a + b * b;
      sum += ((2 * a * b + c1) * (2 * (products - a * b) + c2)) / ((means + c1) * (squares - means + c2));
    }
  }
  return sum / count;
}
