import type { Pixels } from '../../base/pixel-types.ts';
import { createCanvas, releaseCanvas } from '../../canvas/create-canvas.ts';

const AS_RGBA: VideoFrameCopyToOptions = { format: 'RGBA' };

/** The layouts whose first plane is the brightness, in bytes. */
const BYTE_PLANES = /^(I4\d\d|NV12)$/;

/** Whether a frame can be copied without a canvas. An older browser ignores the format that is asked for. */
export function copiesAsRgba(frame: VideoFrame): boolean {
  const { width, height } = frame.visibleRect!;
  return !!frame.format && frame.allocationSize(AS_RGBA) === width * height * 4;
}

/** Fills pixels of the frame's own size. */
export async function readColors(frame: VideoFrame, pixels: Pixels): Promise<void> {
  if (copiesAsRgba(frame)) return void (await frame.copyTo(pixels.data, AS_RGBA));
  const { width, height } = pixels;
  const context = createCanvas(pixels, { willReadFrequently: true });
  context.drawImage(frame, 0, 0, width, height);
  pixels.data.set(context.getImageData(0, 0, width, height).data);
  releaseCanvas(context);
}

/** Sets the alpha of pixels to the brightness of a frame, as that is stored. `scratch` has their size. */
export async function readAlpha(frame: VideoFrame, { width, height, data }: Pixels, scratch: Pixels): Promise<void> {
  const from = scratch.data;
  if (BYTE_PLANES.test(frame.format ?? '')) {
    const [{ offset, stride }] = await frame.copyTo(from);
    for (let y = 0, to = 3; y < height; y++) {
      for (let at = offset + y * stride, end = at + width; at < end; at++, to += 4) data[to] = from[at];
    }
    return;
  }
  await readColors(frame, scratch);
  for (let at = 0; at < data.length; at += 4) data[at + 3] = storedBrightness(from[at + 1]);
}

/**
 * Firefox gives only RGB, for which it has stretched the stored 16 to 235 over the whole range. What lay beyond is lost,
 * and most of that was fully clear or fully opaque.
 */
function storedBrightness(gray: number): number {
  return gray === 0 || gray === 255 ? gray : 16 + (gray * 219) / 255;
}
