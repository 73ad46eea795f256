import type { ImageMetadata } from '../../../base/image-types.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { GIF_ENCODER_JS } from '../../../kernels/gif-encoder/gif-encoder-js.ts';
import type { GifEncoderKernel } from '../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { createGifEncoderWasm, MAX_WASM_PIXELS } from '../../../kernels/gif-encoder/gif-encoder-wasm.ts';
import type { CreateWriter, FormatWriter, WriterContext, WriterFrame } from '../../parts/format-writer.ts';
import { FramePacer } from '../../parts/frame-pacer.ts';
import { applicationBytes, checkHeader, commentBytes, headerBytes, xmpBytes } from './blocks/block-bytes.ts';
import { TRAILER } from './blocks/syntax.ts';
import { checkDuration, gifPacing, splitLongFrame } from './write/delays.ts';
import { FramePainter } from './write/frame-painter.ts';
import { GifPalette } from './write/gif-palette.ts';
import { sharedPalette } from './write/palette-chooser.ts';
import { resolveSettings, type GifSettings } from './write/settings.ts';
import { toSourceFrame, type TimedFrame } from './write/source-frame.ts';

/** A global palette is chosen from as many frames as fit in this, so that memory stays bounded. */
const GLOBAL_PALETTE_BYTES = 2 ** 27;

export const createGifWriter: CreateWriter = (context) => new GifWriter(context);

/** Frames pass through the pacer into a short queue, from which the painter takes each while seeing the next few. */
class GifWriter implements FormatWriter {
  private readonly context: WriterContext;
  private readonly settings: GifSettings;
  private readonly pacer: FramePacer<TimedFrame>;
  private readonly ownPalette: GifPalette | undefined;
  private readonly metadata: Uint8Array[];
  private readonly queue: TimedFrame[] = [];
  private size: Size | undefined;
  private painter: FramePainter | undefined;

  constructor(context: WriterContext) {
    const { palette, metadata } = context.options;
    this.context = context;
    this.settings = resolveSettings(context.options);
    this.pacer = new FramePacer(gifPacing(this.settings.optimize));
    this.metadata = metadataBlocks(metadata);
    this.ownPalette = typeof palette === 'object' ? GifPalette.fromCaller(palette, true) : undefined;
    if (this.ownPalette?.opaqueColors.length === 0) throw new RangeError('The palette needs an opaque colour.');
  }

  async add(frame: WriterFrame): Promise<void> {
    const { width, height } = (this.size ??= { width: frame.width, height: frame.height });
    checkHeader({ width, height, loopCount: this.context.options.loopCount });
    if (frame.width !== width || frame.height !== height) {
      throw new RangeError(
        `A frame is ${frame.width}×${frame.height}, but the first was ${width}×${height}. ` +
          'Give frames of one size, or place them with ImageFrames.',
      );
    }
    const source = toSourceFrame(frame);
    if (source.hasClear && this.ownPalette && this.ownPalette.transparent < 0) {
      throw new RangeError('A frame has clear pixels, but the palette has no room for them. Give at most 255 colours.');
    }
    checkDuration(frame.duration);
    const ready = this.pacer.add({ ...source, duration: frame.duration });
    if (ready) this.queue.push(...splitLongFrame(ready));
    const gathering = this.settings.palette === 'global' && !this.painter;
    if (!gathering || this.queue.length * frame.data.length >= GLOBAL_PALETTE_BYTES) await this.writeQueued(false);
  }

  async finish(): Promise<void> {
    this.queue.push(...this.pacer.finish().flatMap(splitLongFrame));
    await this.writeQueued(true);
    this.context.write(Uint8Array.of(TRAILER));
  }

  private async writeQueued(ended: boolean): Promise<void> {
    const { context, settings, queue } = this;
    const held = ended ? 0 : settings.lookahead;
    while (queue.length > held) {
      const isFirst = !this.painter;
      const painter = (this.painter ??= await this.createPainter(ended));
      const bytes = painter.paint(queue.shift()!, queue.slice(0, settings.lookahead));
      if (isFirst) {
        const { loopCount } = context.options;
        context.write(
          headerBytes({
            ...this.size!,
            loopCount,
            palette: painter.globalPalette?.bytes,
            backgroundIndex: Math.max(painter.globalPalette?.transparent ?? 0, 0),
          }),
        );
        for (const block of this.metadata) context.write(block);
      }
      context.write(bytes);
      if (queue.length > held) await context.pause?.();
    }
  }

  private async createPainter(ended: boolean): Promise<FramePainter> {
    const { settings, queue } = this;
    const palette = settings.palette === 'global' ? sharedPalette(queue, ended, settings) : this.ownPalette;
    return new FramePainter(this.size!, settings, await this.loadKernel(queue[0].words.length), palette);
  }

  private async loadKernel(pixels: number): Promise<GifEncoderKernel> {
    if (pixels > MAX_WASM_PIXELS) return GIF_ENCODER_JS;
    try {
      return await createGifEncoderWasm(await this.context.loadWasm('gifEncoder'));
    } catch {
      // WebAssembly is forbidden here, or did not load. The twin writes the same file.
      return GIF_ENCODER_JS;
    }
  }
}

/** GIF has no place for EXIF. */
function metadataBlocks({ comment, icc, xmp }: ImageMetadata = {}): Uint8Array[] {
  const blocks = [];
  if (icc?.length) blocks.push(applicationBytes('ICCRGBG1012', [icc]));
  if (xmp) blocks.push(xmpBytes(xmp));
  if (comment) blocks.push(commentBytes(comment));
  return blocks;
}
