import type { Pixels, Size } from '../../base/pixel-types.ts';
import { loadDecoderWasm } from '../../codec/decode/decoder-wasm.ts';
import { createShrink, type Shrink } from '../../kernels/shrink/shrink.ts';
import { createCanvas, releaseCanvas, type CanvasContext } from '../../canvas/create-canvas.ts';
import { drawSmoothly } from '../../canvas/draw-smoothly.ts';
import { flip, turn } from '../../pixels/geometry/flip.ts';
import { createPixels } from '../../pixels/buffers/pixels.ts';
import { resize } from '../../pixels/geometry/resize.ts';
import type { DecodedPicture } from './frame-decoder.ts';
import { copiesAsRgba, readAlpha, readColors } from './read-planes.ts';
import type { VideoTrack } from './video-track.ts';

/** Copies a track's frames at some size, the way up that they are shown. A decoder only lends them. */
export class FrameCopier {
  readonly #track: VideoTrack;
  readonly #settings: CanvasRenderingContext2DSettings | undefined;
  #context: CanvasContext | undefined;
  #whole: Pixels | undefined;
  #scratch: Pixels | undefined;
  #shrink: Promise<Shrink | undefined> | undefined;

  constructor(track: VideoTrack, settings?: CanvasRenderingContext2DSettings) {
    this.#track = track;
    this.#settings = settings;
  }

  /**
   * Gives pixels, mostly those of `take`, if the picture has alpha, or if it was decoded in software and is at most to be
   * shrunk. That is several times as fast as drawing it. Otherwise it gives nothing.
   */
  async copy({ color, alpha }: DecodedPicture, size: Size, take: () => Pixels): Promise<Pixels | undefined> {
    const stored = color.visibleRect!;
    const { rotation, isFlipped } = this.#track;
    const isUpright = rotation === 0 && !isFlipped;
    const fits = isUpright && size.width <= stored.width && size.height <= stored.height;
    const canCopy = (): boolean => fits && color.format === 'I420' && copiesAsRgba(color);
    if (!alpha && !canCopy()) return;
    const fill = async (pixels: Pixels): Promise<Pixels> => {
      await readColors(color, pixels);
      if (!alpha) return pixels;
      this.#scratch = reuse(this.#scratch, stored);
      await readAlpha(alpha, pixels, this.#scratch);
      return pixels;
    };
    if (fits && size.width === stored.width && size.height === stored.height) return fill(take());
    if (fits) this.#shrink ??= loadDecoderWasm('shrink').then(createShrink, () => undefined);
    const shrink = fits ? await this.#shrink : undefined;
    if (!shrink && !alpha) return;
    this.#whole = reuse(this.#whole, stored);
    const whole = await fill(this.#whole);
    // A canvas would multiply the alpha in, and lose the colours of faint pixels.
    if (!shrink) return resize(this.#upright(whole), size);
    const pixels = take();
    shrink(whole, pixels);
    return pixels;
  }

  /** Gives a context that holds an opaque frame until the next call. */
  draw(frame: VideoFrame, size: Size): CanvasContext {
    this.#context ??= createCanvas(size, this.#settings);
    const context = this.#context;
    const { canvas } = context;
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const { rotation, isFlipped } = this.#track;
    const [width, height] = rotation % 180 === 0 ? [size.width, size.height] : [size.height, size.width];
    // Rounded, so that a quarter turn maps pixels onto pixels.
    const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.round(of((rotation * Math.PI) / 180)));
    const mirror = isFlipped ? -1 : 1;
    context.setTransform(mirror * cos, sin, -mirror * sin, cos, size.width / 2, size.height / 2);
    drawSmoothly(context, frame, -width / 2, -height / 2, width, height);
    return context;
  }

  /** Frees its working memory. */
  release(): void {
    if (this.#context) releaseCanvas(this.#context);
    this.#context = this.#whole = this.#scratch = this.#shrink = undefined;
  }

  #upright(stored: Pixels): Pixels {
    const turned = turn(stored, this.#track.rotation / 90);
    return this.#track.isFlipped ? flip(turned, 'horizontal') : turned;
  }
}

function reuse(pixels: Pixels | undefined, { width, height }: Size): Pixels {
  return pixels?.width === width && pixels.height === height ? pixels : createPixels(width, height);
}
