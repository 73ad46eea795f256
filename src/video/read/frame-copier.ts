import type { Pixels, Size } from '../../base/pixel-types.ts';
import { createWasmLoader } from '../../base/wasm.ts';
import binary from '../../kernels/shrink/assembly/shrink.ts?wasm';
import { createShrink, type Shrink } from '../../kernels/shrink/shrink.ts';
import { createCanvas, releaseCanvas, type CanvasContext } from '../../pixels/create-canvas.ts';
import { drawSmoothly } from '../../pixels/draw-smoothly.ts';
import { createPixels } from '../../pixels/pixels.ts';
import type { VideoTrack } from './video-track.ts';

const AS_RGBA: VideoFrameCopyToOptions = { format: 'RGBA' };

const loadWasm = /* @__PURE__ */ createWasmLoader({ shrink: async () => ({ default: binary }) });

/** Copies a track's frames at some size, the way up that they are shown. A decoder only lends them. */
export class FrameCopier {
  readonly #track: VideoTrack;
  readonly #settings: CanvasRenderingContext2DSettings | undefined;
  #context: CanvasContext | undefined;
  #whole: Pixels | undefined;
  #shrink: Promise<Shrink | undefined> | undefined;

  constructor(track: VideoTrack, settings?: CanvasRenderingContext2DSettings) {
    this.#track = track;
    this.#settings = settings;
  }

  /**
   * Fills the pixels that `take` gives, if the frame was decoded in software and is at most to be shrunk. That is several
   * times as fast as drawing it. Otherwise it gives nothing.
   */
  async copy(frame: VideoFrame, size: Size, take: () => Pixels): Promise<Pixels | undefined> {
    const { width, height } = frame.visibleRect!;
    const isUpright = this.#track.rotation === 0 && !this.#track.isFlipped;
    if (frame.format !== 'I420' || !isUpright || size.width > width || size.height > height) return;
    // An older browser ignores the format that is asked for.
    if (frame.allocationSize(AS_RGBA) !== width * height * 4) return;
    if (size.width === width && size.height === height) {
      const pixels = take();
      await frame.copyTo(pixels.data, AS_RGBA);
      return pixels;
    }
    const shrink = await (this.#shrink ??= loadWasm('shrink').then(createShrink, () => undefined));
    if (!shrink) return;
    const whole =
      this.#whole?.width === width && this.#whole.height === height ? this.#whole : createPixels(width, height);
    await frame.copyTo((this.#whole = whole).data, AS_RGBA);
    const pixels = take();
    shrink(whole, pixels);
    return pixels;
  }

  /** Gives a context that holds the frame until the next call. */
  draw(frame: VideoFrame, size: Size): CanvasContext {
    const context = (this.#context ??= createCanvas(size, this.#settings));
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
    this.#context = this.#whole = this.#shrink = undefined;
  }
}
