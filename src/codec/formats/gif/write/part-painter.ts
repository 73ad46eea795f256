import type { Pixels, Rect, Size } from '../../../../base/pixel-types.ts';
import type { Layer } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { colorWords } from '../../../../pixels/buffers/blend-words.ts';
import { readRect, replace } from '../../../../pixels/buffers/blit.ts';
import { union, within } from '../../../../pixels/buffers/rect.ts';
import type { FrameData, FramePainter } from './frame-painter.ts';
import type { QueuedFrame } from './source-frame.ts';

/** Words and where they lie in the picture. */
interface Part {
  place: Rect;
  words: Int32Array;
}

/**
 * Paints frames that come as their changed parts. It keeps the whole picture, and shows the painter only a window round
 * each part, so that a frame costs no more than its window.
 */
export class PartPainter {
  private readonly painter: FramePainter;
  private readonly whole: Rect;
  /** The last frame. */
  private picture: { source: Part; shown: Part } | undefined;
  /** What its disposal left, where that differs. */
  private disposed: { source: Part; shown: Part } | undefined;

  constructor(painter: FramePainter, size: Size) {
    this.painter = painter;
    this.whole = { x: 0, y: 0, ...size };
  }

  async paint(frame: QueuedFrame, coming: QueuedFrame[]): Promise<FrameData> {
    const window = frame.place ? this.windowFor(frame, coming[0]) : this.whole;
    const words = frame.place ? this.enter(window, this.partOf(frame)) : frame.words;
    // Only the next picture is made. It stands for the later ones too, which is enough to weigh the errors.
    const next = coming[0] && overlaid({ place: window, words }, this.partOf(coming[0]));
    const ahead = next && withWords(coming[0], next);
    const data = await this.painter.paint(
      withWords(frame, words),
      coming.map(({ weight }) => ({ ...ahead, weight })),
      undefined,
    );
    this.leave(window);
    return data;
  }

  private partOf({ place = this.whole, words }: QueuedFrame): Part {
    return { place, words };
  }

  /** Drawing cannot make a pixel clear, so a frame also covers what the next clears, and redraws what the last cleared. */
  private windowFor(frame: QueuedFrame, next: QueuedFrame | undefined): Rect {
    const window = union(frame.place!, this.disposed?.source.place);
    if (!next?.hasClear) return window;
    const shownThen = overlaid(cut(this.picture!.source, next.place!), this.partOf(frame));
    return next.words.some((word, at) => word === 0 && shownThen[at] !== 0) ? union(window, next.place) : window;
  }

  /** Moves the painter to a window, and gives what a part makes of the picture there. */
  private enter(window: Rect, part: Part): Int32Array {
    const { picture, disposed } = this;
    const [source, shown] = [cut(picture!.source, window), cut(picture!.shown, window)];
    const last = { source: source.words, shown: shown.words };
    const canvas = disposed
      ? { source: overlaid(source, disposed.source), shown: overlaid(shown, disposed.shown) }
      : last;
    this.painter.moveTo(window, last, canvas);
    return overlaid(source, part);
  }

  private leave(window: Rect): void {
    const { last, canvas, disposed } = this.painter;
    const [painted, left] = [placed(last, window), placed(canvas, window)];
    const place = disposed && { ...disposed, x: disposed.x + window.x, y: disposed.y + window.y };
    this.disposed = place && { source: cut(left.source, place), shown: cut(left.shown, place) };
    if (!this.picture) {
      // After an exact frame, the two are one array.
      this.picture = placed({ source: last.source, shown: last.shown.slice() }, window);
      return;
    }
    paste(this.picture.source, painted.source);
    paste(this.picture.shown, painted.shown);
  }
}

function withWords(frame: QueuedFrame, words: Int32Array): QueuedFrame {
  return { ...frame, words, hasClear: words.includes(0) };
}

function placed({ source, shown }: Layer, place: Rect): { source: Part; shown: Part } {
  return { source: { place, words: source }, shown: { place, words: shown } };
}

function cut(part: Part, place: Rect): Part {
  return { place, words: colorWords(readRect(asPixels(part), within(part.place, place))) };
}

function paste(below: Part, above: Part): void {
  const { x, y } = within(below.place, above.place);
  replace(asPixels(below), asPixels(above), x, y);
}

/** The words of one part with another laid on them, as far as that overlaps. */
function overlaid({ place, words }: Part, above: Part): Int32Array {
  const copy = { place, words: words.slice() };
  paste(copy, above);
  return copy.words;
}

function asPixels({ place: { width, height }, words }: Part): Pixels {
  return { width, height, data: new Uint8ClampedArray(words.buffer, words.byteOffset, words.byteLength) };
}
