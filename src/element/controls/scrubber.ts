import { ScrubberControl } from '../../controls/scrubber/scrubber-control.ts';
import { describeScrubber, type PreviewMarkup } from '../../controls/scrubber/scrubber.ts';
import type { Shell } from '../../controls/shell/shell.ts';
import { editionOf, ThumbnailPainter } from '../../controls/thumbnail/thumbnail-painter.ts';
import { describeThumbnail } from '../../controls/thumbnail/thumbnail.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import { h, type Markup } from '../markup/render.ts';

/** The bar's slider, with the preview over it. */
export class Scrubber {
  readonly control: ScrubberControl;
  readonly #painter: ThumbnailPainter;
  #thumbnail: HTMLCanvasElement | undefined;

  constructor(player: Player) {
    this.control = new ScrubberControl(player);
    this.#painter = new ThumbnailPainter(player);
  }

  describe(state: PlayerState, { player, labels }: Shell): Markup {
    const { control } = this;
    const { attributes, rail, parts, preview } = describeScrubber(state, control.getState(), {
      player,
      labels,
      preview: true,
    });
    const connect = (element: HTMLElement): (() => void) => control.connect(element);
    const track = parts.map((part) => h('span', part));
    return h(
      'div',
      { ...attributes, ...control.handlers, connect },
      h('span', rail, ...track, preview && this.#describePreview(state, preview)),
    );
  }

  #describePreview(state: PlayerState, { attributes, frame, number, time }: PreviewMarkup): Markup {
    // The painter needs the canvas as it is about to be rendered.
    queueMicrotask(() => this.#thumbnail && this.#painter.show(this.#thumbnail, frame, editionOf(state)));
    return h(
      'span',
      attributes,
      frame !== undefined && h('canvas', { ...describeThumbnail(state), connect: this.#connectThumbnail }),
      h('span', { className: 'aik-caption' }, h('span', {}, number), h('span', { dir: 'auto' }, time)),
    );
  }

  readonly #connectThumbnail = (canvas: HTMLCanvasElement): (() => void) => {
    this.#thumbnail = canvas;
    return () => {
      this.#thumbnail = undefined;
      this.#painter.stop();
    };
  };
}
