import { ImageError } from '../../../base/image-error.ts';
import { isOutOfMemory } from '../../../base/out-of-memory.ts';
import type { Pixels, Size } from '../../../base/pixel-types.ts';
import { replace } from '../../../pixels/buffers/blit.ts';
import { flip, turn } from '../../../pixels/geometry/flip.ts';
import { createPixels } from '../../../pixels/buffers/pixels.ts';
import { probeBrowserAlpha, takePixels } from '../../parts/reading/browser-decoder.ts';
import type { ColorCodes } from './avif-matrix.ts';
import { isPlanar, takePlanarPixels } from './avif-planes.ts';

const TYPE = 'image/avif';

/** Throws unless AVIF can be decoded here. */
export async function checkAvifSupport(): Promise<void> {
  if (typeof ImageDecoder !== 'undefined' && (await ImageDecoder.isTypeSupported(TYPE))) return;
  throw new ImageError(
    'unsupported',
    "AVIF is read by the browser's ImageDecoder, which is missing here (Node and Safari have none, nor have pages " +
      'served without HTTPS). Show the file in an <img>, or convert it to WebP.',
  );
}

/** The browser's decoder for one file. */
export class AvifFrames {
  private readonly isSequence: boolean;
  private readonly codes: ColorCodes | undefined;
  private decoder: ImageDecoder | undefined;
  /** How many frames were whole in the bytes that the decoder was given. */
  private frameCount = 0;

  constructor(isSequence: boolean, codes: ColorCodes | undefined) {
    this.codes = codes;
    this.isSequence = isSequence;
  }

  /** `file` gives the file as it is now, in which `frameCount` frames are whole. */
  async decode(index: number, frameCount: number, size: Size, file: () => Uint8Array): Promise<Pixels> {
    // Firefox gives each frame only once, so a failure is tried again with a new decoder.
    const pixels = index < this.frameCount && (await this.decodeFrame(index).catch(() => undefined));
    if (pixels) return fit(pixels, size);
    try {
      this.close();
      // Chromium refuses a still image if animation is preferred.
      const preference = this.isSequence ? { preferAnimation: true } : {};
      this.decoder = new ImageDecoder({ data: file(), type: TYPE, colorSpaceConversion: 'none', ...preference });
      this.frameCount = frameCount;
      return fit(await this.decodeFrame(index), size);
    } catch (cause) {
      if (cause instanceof ImageError || isOutOfMemory(cause)) throw cause;
      throw new ImageError(
        'corrupt',
        `The browser cannot decode frame ${index} of the AVIF. The file is damaged, or uses something that ` +
          'this browser lacks: export it again.',
        { cause },
      );
    }
  }

  close(): void {
    this.decoder?.close();
  }

  private async decodeFrame(frameIndex: number): Promise<Pixels> {
    const alpha = (await probeBrowserAlpha()) ?? 'straight';
    const { image } = await this.decoder!.decode({ frameIndex });
    // Chromium leaves the file's orientation to us. Firefox has applied it.
    const { rotation = 0, flip: isMirrored } = image as { rotation?: number; flip?: boolean };
    const stored = await (isPlanar(image) ? takePlanarPixels(image, this.codes) : takePixels(image, alpha));
    const turned = rotation === 0 ? stored : turn(stored, rotation / 90);
    return isMirrored ? flip(turned, 'horizontal') : turned;
  }
}

/** Browsers differ on whether they crop. */
function fit(pixels: Pixels, { width, height }: Size): Pixels {
  if (pixels.width === width && pixels.height === height) return pixels;
  const fitted = createPixels(width, height);
  replace(fitted, pixels, 0, 0);
  return fitted;
}
