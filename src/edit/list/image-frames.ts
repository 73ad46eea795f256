import { unlessAborted } from '../../base/abort.ts';
import { checkNames } from '../../base/options/check-names.ts';
import { ARRIVAL } from '../../base/frame-arrival.ts';
import { isFrameSource, type FrameSource } from '../../base/frame-source.ts';
import { SURVEY, type FrameSurvey } from '../../base/frame-survey.ts';
import { loadCode } from '../../base/load-code.ts';
import { givenLimits } from '../../base/options/given-limits.ts';
import type { Frame, Rect } from '../../base/pixel-types.ts';
import { checkOpenOptions } from '../../codec/decode/open-image.ts';
import type { ImageInput, OpenOptions } from '../../codec/decode/opened-image.ts';
import { checkEncodeOptions, DEFAULT_DURATION, WEBP_TUNINGS } from '../../codec/encode/check-input.ts';
import { inheritedLoopCount } from '../../codec/encode/loop-count.ts';
import type { EncodeOptions } from '../../codec/parts/writing/encode-options.ts';
import { WORKLOAD, type Workload } from '../../codec/parts/writing/workload.ts';
import { checkInteger, checkNumber } from '../../base/options/check-option.ts';
import { markColorSpace } from '../../pixels/color/marks.ts';
import { resolveColor, type Color } from '../../pixels/geometry/result.ts';
import { settings } from '../../base/settings.ts';
import type { PresetOptions } from './presets/preset-options.ts';
import { Composition } from './composition.ts';
import { encodeFrames, packSheet, type PackedSheet, type SheetOptions } from './export-frames.ts';
import {
  checkDispose,
  checkListOptions,
  ownPlacement,
  resolvePlacement,
  type FrameInput,
  type ImageFramesOptions,
  type PlacedFrame,
  type Placement,
} from './frame-options.ts';
import { durationOf, extentOf, rectOf, type FrameDisposal, type Layer } from './layer.ts';
import { LayerList } from './layer-list.ts';
import { storeFrame, type LazyFrame } from './lazy-frame.ts';
import { checkSourceLimits, isEncoded, listFrames } from './list-frames.ts';
import { mapFrames, tryInTurn, type FrameOperation } from './map-frames.ts';

/**
 * An editable list of frames. Files are decoded, and operations run, only when a frame is asked for. It is a
 * `FrameSource`, so a view or a player can show it. A negative index counts from the end. A list is converted to sRGB
 * if it mixes colour spaces, or if its `background` is other than clear, black or white.
 */
export class ImageFrames implements FrameSource {
  #list = new LayerList([], { dispose: 'auto', background: [0, 0, 0, 0], limits: givenLimits(settings.limits) });
  #loopCount = 0;

  /** Makes an empty list. */
  constructor(options: ImageFramesOptions = {}) {
    checkListOptions(options);
    const { loopCount, background, dispose } = options;
    if (loopCount !== undefined) this.loopCount = loopCount;
    if (background !== undefined) this.background = background;
    if (dispose !== undefined) this.dispose = dispose;
  }

  /**
   * Lists the frames of a file or a `FrameSource`, with its loop count and warnings. It decodes none, so keep a source
   * open while the list is in use. Of a file's metadata, only the colour space and a TIFF's resolution are carried
   * over. The frames of a video clip or of your own `FrameSource` are converted to sRGB.
   */
  static async load(input: ImageInput | FrameSource, options: OpenOptions = {}): Promise<ImageFrames> {
    checkOpenOptions(options);
    const frames = await (input instanceof ImageFrames ? input.#copy(options) : ImageFrames.#listOf(input, options));
    // A file has been held to the limits as it was read.
    if (isFrameSource(input) && options.limits) checkSourceLimits(frames, options.limits);
    return frames;
  }

  /** The number of frames. */
  get length(): number {
    return this.#list.layers.length;
  }

  /** From (0, 0) round all frames. It is the size that is shown and encoded. */
  get bounds(): Rect {
    return { x: 0, y: 0, ...extentOf(this.#list.layers.map(rectOf)) };
  }

  /** The width of `bounds`. */
  get width(): number {
    return this.bounds.width;
  }

  /** The height of `bounds`. */
  get height(): number {
    return this.bounds.height;
  }

  /** How long each frame is shown, in milliseconds. */
  get durations(): readonly number[] {
    return this.#list.layers.map(durationOf);
  }

  /** Damage that the good frames of its files survived. */
  get warnings(): readonly string[] {
    return this.#list.warnings;
  }

  /** The total number of plays; 0 is forever. */
  get loopCount(): number {
    return this.#loopCount;
  }
  set loopCount(loopCount: number) {
    checkInteger('loopCount', loopCount ?? null, 0, Infinity);
    this.#loopCount = loopCount;
  }

  /** The colour behind the frames. */
  get background(): Color {
    return [...this.#list.style.background];
  }
  set background(background: Color) {
    this.#list.restyle({ background: resolveColor('background', background) });
  }

  /** What becomes of every frame that does not say, those already in the list too. */
  get dispose(): FrameDisposal {
    return this.#list.style.dispose;
  }
  set dispose(dispose: FrameDisposal) {
    checkDispose(dispose ?? null);
    this.#list.restyle({ dispose });
  }

  /** Appends a copy of the pixels, or of what a canvas or a bitmap holds now. */
  add(pixels: FrameInput | CanvasImageSource, options?: Placement): void;
  /** Appends every frame of an encoded image. They count in `length` and `bounds` once the promise resolves. */
  add(file: ImageInput, options?: Placement): Promise<void>;
  add(input: FrameInput | CanvasImageSource | ImageInput, options?: Placement): void | Promise<void> {
    return this.#insert(this.length, input, options);
  }

  /** As `add`, but before the frame at `index`. */
  insert(index: number, pixels: FrameInput | CanvasImageSource, options?: Placement): void;
  /** As `add`, but before the frame at `index`. */
  insert(index: number, file: ImageInput, options?: Placement): Promise<void>;
  insert(index: number, input: FrameInput | CanvasImageSource | ImageInput, options?: Placement): void | Promise<void> {
    return this.#insert(index === this.length ? index : resolveIndex(index, this.length), input, options);
  }

  /** Swaps a frame's pixels. Its duration, position and disposal stay, unless new ones are given. */
  replace(index: number, pixels: FrameInput | CanvasImageSource, options?: Placement): void {
    const at = resolveIndex(index, this.length);
    const old = this.#list.layers[at];
    const content = storeFrame(pixels, durationOf(old));
    this.#list.set(at, { ...old, ...resolvePlacement(options, ownPlacement(pixels), old), content });
  }

  /** Takes a frame out. */
  remove(index: number): void {
    this.#list.splice(resolveIndex(index, this.length), 1, []);
  }

  /** Takes all frames out. */
  clear(): void {
    this.#list.splice(0, this.length, []);
  }

  /** Sets how long a frame is shown, in milliseconds. */
  setDuration(index: number, duration: number): void {
    const at = resolveIndex(index, this.length);
    checkNumber('duration', duration ?? null, 0, Infinity);
    this.#list.set(at, { ...this.#list.layers[at], duration });
  }

  /** A copy of a frame's own pixels, as `replace` takes them. */
  async at(index: number): Promise<PlacedFrame> {
    const { layers, style } = await this.#list.settled();
    const layer = layers[resolveIndex(index, layers.length)];
    const { width, height, data } = await layer.content.load();
    const { x, y, dispose = style.dispose } = layer;
    return markColorSpace(
      { width, height, data, duration: durationOf(layer), x, y, dispose },
      layer.content.colorSpace,
    );
  }

  /** A frame as it is seen: the size of `bounds`, over the background and what earlier frames have left. */
  async frame(index: number, options: { signal?: AbortSignal } = {}): Promise<Frame> {
    checkNames('the options of frame', options, { signal: true });
    const { signal } = options;
    signal?.throwIfAborted();
    const composition = await this.#list.settled();
    const rendering = composition.render(resolveIndex(index, composition.layers.length), () => composition.size);
    const { width, height, data, duration } = await unlessAborted(rendering, signal);
    return markColorSpace({ width, height, data, duration }, composition.colorSpace);
  }

  /** Yields each frame as it is seen. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Frame> {
    await this.#list.settled();
    for (let index = 0; index < this.length; index++) yield await this.frame(index);
  }

  /**
   * A new list in which each frame, as it is seen but without the background, goes through an operation.
   *
   * The operation may change a frame's size and duration. Whatever takes the list finds those changes by itself, and may
   * run the operation twice on a frame to do so. Until a frame has been made, `durations` has its old duration, and
   * `bounds` has the size that the operation gives a blank frame. To make both exact, go through the list with `for await`.
   */
  map(operation: FrameOperation): ImageFrames {
    if (typeof operation !== 'function') throw new TypeError('map() takes a function from a frame to pixels.');
    return this.#derive(mapFrames(this.#list.current().contents(), operation).map(wholeLayer));
  }

  /** A new list of the frames from `start` up to but not including `end`. Each looks as it does here. */
  slice(start?: number, end?: number): ImageFrames {
    const composition = this.#list.current();
    const indexes = [...composition.layers.keys()].slice(start, end);
    return this.#derive(indexes.map((index) => composition.detach(index)));
  }

  /** A new list that plays backward. */
  reverse(): ImageFrames {
    return this.#derive([...this.slice().#list.layers].reverse());
  }

  /**
   * Encodes the frames as they are now. That runs in a worker, or in Node on a thread. With the `preset` of a chat
   * service, it first fits them to that service's rules.
   */
  async encode(options: EncodeOptions | PresetOptions): Promise<Uint8Array<ArrayBuffer>> {
    if (isForService(options)) {
      const { loopCount } = this;
      const composition = await this.#toEncode(options);
      const { encodePreset } = await loadCode(() => import('./presets/encode-preset.ts'));
      return unlessAborted(encodePreset(composition, options, loopCount), options.signal);
    }
    checkEncodeOptions(options);
    const loopCount = options.loopCount ?? inheritedLoopCount(this.loopCount, options.format);
    return encodeFrames(await this.#toEncode(options), { ...options, loopCount });
  }

  /** Draws all frames on one picture, with an atlas. `spriteSheet` plays the result. */
  async toSpriteSheet(options: SheetOptions = {}): Promise<PackedSheet> {
    return packSheet(await unlessAborted(this.#list.settled(), options.signal), options);
  }

  /** @internal */
  get [WORKLOAD](): Workload {
    return new Composition(this.#list.layers, this.#list.style)[WORKLOAD];
  }

  /** @internal */
  [ARRIVAL](): Promise<unknown> | undefined {
    return this.#list.arrival();
  }

  /** @internal */
  async [SURVEY](): Promise<FrameSurvey> {
    const { layers } = await this.#list.settled();
    return { frames: this.#derive([...layers]), step: tryInTurn(layers.map(({ content }) => content)) };
  }

  static async #listOf(input: ImageInput | FrameSource, options: OpenOptions): Promise<ImageFrames> {
    const { contents, loopCount, warnings } = await listFrames(input, options);
    const frames = new ImageFrames({ loopCount });
    const limits = givenLimits({ ...settings.limits, ...options.limits });
    frames.#list = new LayerList(contents.map(wholeLayer), { ...frames.#list.style, limits }, warnings);
    return frames;
  }

  async #copy({ maxFrames, limits, signal }: OpenOptions): Promise<ImageFrames> {
    const contents = (await unlessAborted(this.#list.settled(), signal)).contents();
    const frames = this.#derive(contents.slice(0, maxFrames).map(wholeLayer));
    frames.#list.restyle({ limits: givenLimits({ ...this.#list.style.limits, ...limits }) });
    return frames;
  }

  async #toEncode({ signal, metadata }: EncodeOptions | PresetOptions): Promise<Composition> {
    const shown = await unlessAborted(this.#list.settled(), signal);
    return metadata?.icc ? new Composition(shown.layers, shown.style, true) : shown;
  }

  #insert(
    index: number,
    input: FrameInput | CanvasImageSource | ImageInput,
    options?: Placement,
  ): void | Promise<void> {
    if (isEncoded(input)) return this.#list.insertFile(index, input, resolvePlacement(options));
    if (isFrameSource(input)) {
      throw new TypeError('Add the frames of a source one by one: for await (const frame of source) list.add(frame).');
    }
    const content = storeFrame(input, DEFAULT_DURATION);
    this.#list.splice(index, 0, [{ ...resolvePlacement(options, ownPlacement(input)), content }]);
  }

  #derive(layers: Layer[]): ImageFrames {
    const frames = new ImageFrames({ loopCount: this.loopCount });
    frames.#list = new LayerList(layers, this.#list.style, this.#list.warnings);
    return frames;
  }
}

/** An unknown preset counts too, so that its error can list them all. */
function isForService(options: EncodeOptions | PresetOptions): options is PresetOptions {
  return options?.preset !== undefined && !WEBP_TUNINGS.includes(options.preset);
}

function wholeLayer(content: LazyFrame): Layer {
  return { content, x: 0, y: 0, whole: true };
}

function resolveIndex(index: number, length: number): number {
  if (Number.isInteger(index) && index >= -length && index < length) return index < 0 ? index + length : index;
  const wayOut = length === 0 ? 'The list is empty' : `Use a whole number from 0 to ${length - 1}`;
  throw new RangeError(`There is no frame ${index}. ${wayOut}.`);
}
