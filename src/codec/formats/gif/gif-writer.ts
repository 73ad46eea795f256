import type { Size } from '../../../base/pixel-types.ts';
import type { Compression } from '../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import {
  HELD_FRAME_BYTES,
  type CreateWriter,
  type FormatWriter,
  type WriterContext,
  type WriterFrame,
} from '../../parts/writing/format-writer.ts';
import { FramePacer } from '../../parts/patches/frame-pacer.ts';
import { shareTasks } from '../../parts/writing/share-tasks.ts';
import { checkHeader, headerBytes, metadataBlocks } from './blocks/block-bytes.ts';
import { TRAILER } from './blocks/syntax.ts';
import { durationWeight } from './write/attention.ts';
import { ColorSurvey } from './write/color-survey.ts';
import { checkDuration, gifPacing, splitLongFrame } from './write/delays.ts';
import { compressInWay, type ExactTask } from './write/exact/exact-ways.ts';
import { FramePainter, type FrameData } from './write/frame-painter.ts';
import { GifPalette } from './write/gif-palette.ts';
import { servesFrame } from './write/palette-check.ts';
import { PartPainter } from './write/part-painter.ts';
import { resolveSettings, type GifSettings } from './write/settings.ts';
import { toSourceFrame, type QueuedFrame, type TimedFrame } from './write/source-frame.ts';
import { compressBand, loadKernel } from './write/tasks.ts';

/** The most frames that wait for other threads to compress them. */
const MOST_PAINTED = 4;

export const createGifWriter: CreateWriter = (context) => new GifWriter(context);

/**
 * Frames pass through the pacer into a short queue, from which the painter takes each while seeing the next few.
 *
 * 1. The ends of frames are rounded to hundredths of a second. Equal frames and too short ones are merged.
 * 2. Unchanged pixels are left as they are shown. A look ahead finds those that stay.
 * 3. A palette is built from the flat areas and the pixels to be drawn, unless the one in use serves.
 * 4. A beam search through the LZW table picks the indexes, so it dithers and compresses in one step.
 * 5. The disposal that leaves the least to draw is chosen.
 *
 * A frame that is kept exactly differs in steps 3 and 4. It takes the smallest of several ways to skip unchanged pixels
 * and to clear the LZW table, in the global colour table or in a local one.
 */
class GifWriter implements FormatWriter {
  private readonly context: WriterContext;
  private readonly settings: GifSettings;
  private readonly pacer: FramePacer<TimedFrame>;
  private readonly ownPalette: GifPalette | undefined;
  private readonly metadata: Uint8Array[];
  private readonly queue: QueuedFrame[] = [];
  private readonly painted: FrameData[] = [];
  /** Images that wait for the header. Undefined once that is written. */
  private waiting: Uint8Array[] | undefined = [];
  private survey: ColorSurvey | undefined;
  /** How many more frames the one palette was chosen for. */
  private framesServed = Infinity;
  private size: Size | undefined;
  private painter: FramePainter | undefined;
  private partPainter: PartPainter | undefined;

  constructor(context: WriterContext) {
    const { palette, metadata } = context.options;
    this.context = context;
    this.settings = resolveSettings(context.options);
    this.pacer = new FramePacer(gifPacing(this.settings.optimize));
    this.metadata = metadataBlocks(metadata);
    this.ownPalette = typeof palette === 'object' ? GifPalette.fromCaller(palette, true) : undefined;
    if (this.ownPalette?.opaqueColors.length === 0) throw new RangeError('The palette needs an opaque colour.');
  }

  async add(given: WriterFrame): Promise<void> {
    const frame = this.check(given);
    const { surveyedFrames = 0 } = this.context.options.hints ?? {};
    if (this.settings.palette === 'global') this.survey ??= new ColorSurvey(this.settings, given.width);
    const { survey, queue } = this;
    if (survey && survey.frameCount < surveyedFrames) return survey.add(frame);

    const ready = this.pacer.add(frame);
    if (ready) this.enqueue(ready, false);
    if (survey && surveyedFrames === 0 && !this.painter) {
      // Frames that come only once wait for the palette, as long as there is room.
      survey.add(frame);
      if (queue.length * given.data.length < HELD_FRAME_BYTES) return;
      this.framesServed = queue.length;
    }
    await this.writeQueued(this.settings.lookahead);
  }

  async finish(): Promise<void> {
    const rest = this.pacer.finish();
    const isStill = !this.painter && this.queue.length + rest.length === 1;
    const stays = isStill || this.context.options.loopCount > 0;
    for (const frame of rest) this.enqueue(frame, stays && frame === rest.at(-1));
    await this.writeQueued(0);
    await this.writePainted(0);
    this.writeWaiting();
    this.context.write(Uint8Array.of(TRAILER));
  }

  private check(frame: WriterFrame): TimedFrame {
    const { width, height } = (this.size ??= { width: frame.width, height: frame.height });
    checkHeader({ width, height, loopCount: this.context.options.loopCount });
    if (!frame.place && (frame.width !== width || frame.height !== height)) {
      throw new RangeError(
        `A frame is ${frame.width}×${frame.height}, but the first was ${width}×${height}. ` +
          'Give frames of one size, or place them with ImageFrames.',
      );
    }
    const source = toSourceFrame(frame, this.context.options.matte);
    if (source.hasClear && this.ownPalette && this.ownPalette.transparent < 0) {
      throw new RangeError('A frame has clear pixels, but the palette has no room for them. Give at most 255 colours.');
    }
    checkDuration(frame.duration);
    return { ...source, duration: frame.duration };
  }

  private enqueue(frame: TimedFrame, isFinal: boolean): void {
    const weight = durationWeight(frame.duration, isFinal);
    for (const part of splitLongFrame(frame)) this.queue.push({ ...part, weight });
  }

  private async writeQueued(held: number): Promise<void> {
    const { context, settings, queue } = this;
    while (queue.length > held) {
      const painter = (this.painter ??= await this.createPainter());
      const frame = queue.shift()!;
      const coming = queue.slice(0, settings.lookahead);
      if (coming.some(({ place }) => place)) this.partPainter ??= new PartPainter(painter, this.size!);
      const painting = this.partPainter?.paint(frame, coming) ?? painter.paint(frame, coming, this.givenPalette(frame));
      this.painted.push(await painting);
      await this.writePainted(MOST_PAINTED);
      if (queue.length > held) await context.pause?.();
    }
  }

  private async writePainted(held: number): Promise<void> {
    const { painted } = this;
    while (painted.length > held || painted[0] instanceof Uint8Array) {
      const data = painted.shift()!;
      const bytes = data instanceof Uint8Array ? data : await data();
      if (this.waiting) this.waiting.push(bytes);
      else this.context.write(bytes);
      if (!this.settings.growsGlobal) this.writeWaiting();
    }
  }

  /** A frame that came too late for the global palette gets a table of its own, rather than lose its colours. */
  private givenPalette(frame: TimedFrame): GifPalette | undefined {
    if (!this.survey) return this.ownPalette;
    const global = this.painter!.globalPalette!;
    return this.framesServed-- > 0 || servesFrame(global, frame, this.size!.width, this.settings) ? global : undefined;
  }

  private writeWaiting(): void {
    const { context, waiting } = this;
    if (!waiting) return;
    this.waiting = undefined;
    const global = this.painter!.globalPalette;
    const header = headerBytes({
      ...this.size!,
      loopCount: context.options.loopCount,
      palette: global?.bytes,
      backgroundIndex: Math.max(global?.transparent ?? 0, 0),
    });
    for (const block of [header, ...this.metadata, ...waiting]) context.write(block);
  }

  private async createPainter(): Promise<FramePainter> {
    const palette = this.survey?.choosePalette(this.framesServed === Infinity) ?? this.ownPalette;
    const { context } = this;
    const kernel = await loadKernel(context.loadWasm, this.queue[0].words.length);
    const shareBand = shareTasks(context, async (task: Compression) => compressBand(kernel, task));
    const shareExact = shareTasks(context, async (task: ExactTask) => compressInWay(kernel, task));
    return new FramePainter(this.size!, this.settings, { kernel, shareBand, shareExact }, palette);
  }
}
