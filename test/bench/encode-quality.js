import sharp from 'sharp';

/** What shows through where a pixel is not opaque. */
const BACKDROP = 128;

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

/** PSNR after averaging 2×2 pixels, over all frames. Each is compared with what the file shows in the middle of it. */
export async function measurePsnr(frames, file) {
  const decoded = await readFrames(file);
  let error = 0;
  let time = 0;
  let shown = 0;
  let shownEnd = decoded[0].duration;
  for (const [index, frame] of frames.entries()) {
    while (shownEnd <= time + frame.duration / 2 && shown < decoded.length - 1) shownEnd += decoded[++shown].duration;
    // With as many frames on both sides, an encoder's own idea of the durations does not count against it.
    error += meanSquaredError(frame, decoded.length === frames.length ? decoded[index] : decoded[shown]);
    time += frame.duration;
  }
  return 10 * Math.log10(255 ** 2 / (error / frames.length));
}

function meanSquaredError({ width, height, data }, { data: other }) {
  const seen = (pixels, at, channel) => BACKDROP + ((pixels[at + channel] - BACKDROP) * pixels[at + 3]) / 255;
  let sum = 0;
  for (let y = 0; y + 1 < height; y += 2) {
    for (let x = 0; x + 1 < width; x += 2) {
      for (let channel = 0; channel < 3; channel++) {
        let difference = 0;
        for (let corner = 0; corner < 4; corner++) {
          const at = ((y + (corner >> 1)) * width + x + (corner & 1)) * 4;
          difference += seen(data, at, channel) - seen(other, at, channel);
        }
        sum += (difference / 4) ** 2;
      }
    }
  }
  return sum / ((width >> 1) * (height >> 1) * 3);
}
