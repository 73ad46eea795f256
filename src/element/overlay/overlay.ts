import type { Style } from '../../controls/dom/attributes.ts';
import { hidingFor } from '../image/hiding.ts';
import { create, setStyle } from '../markup/elements.ts';
import { escapedBoxes, markerStyle } from './anchoring.ts';
import { followLayout } from './follow-layout.ts';
import { likenessOf } from './likeness.ts';
import { type Box, Space } from './space.ts';

const UNCLIPPED = { left: 0, top: 0, width: 0, height: 0, clipPath: undefined };

/** Lifting the hiding costs a repaint, so few of the regular looks do. */
const LOOKS_TO_UNHIDE = 8;

let clipping: typeof import('./clip.ts') | undefined;

/** The overlays to place before the next paint. */
const outdated = new Set<Overlay>();

/** A canvas and a shell for controls, which lie over an `<img>` and take no room in the page. */
export class Overlay {
  /** Shows the element's children. */
  readonly slot = create('slot');
  readonly canvas = create<HTMLCanvasElement>('canvas', { className: 'aik-picture', 'aria-hidden': true });
  readonly shell = create('div', {}, this.canvas);
  readonly #clip = create('div', { className: 'clip' }, this.shell);
  readonly #origin = create('div', { className: 'origin' }, create('i'), create('i'), this.#clip);
  readonly marker = create('span', { className: 'marker' }, this.#origin);
  #image: HTMLImageElement | undefined;
  /** Set while the image is hidden. */
  #unhide: (() => void) | undefined;
  #covers = false;
  /** What the page's CSS says of the properties that the hiding sets. */
  #underHiding: Style = {};
  #looks = 0;

  /** Lies over an image until the returned function is called. `onLook` is called now and then while that is in sight. */
  follow(image: HTMLImageElement, onLook: () => void): () => void {
    this.#image = image;
    const look = (): void => {
      onLook();
      this.#placeSoon(++this.#looks % LOOKS_TO_UNHIDE === 0);
    };
    const stopFollowing = followLayout(image, this.marker, () => this.#placeSoon(), look);
    this.#placeSoon();
    return () => {
      stopFollowing();
      this.setCovering(false);
      this.#image = undefined;
      outdated.delete(this);
      this.marker.hidden = true;
    };
  }

  /** Shows either the canvas or the image's own picture. */
  setCovering(covers: boolean): void {
    if (covers === this.#covers) return;
    this.#covers = covers;
    this.canvas.classList.toggle('covering', covers);
    this.#placeSoon();
  }

  /** The page's own styles cannot be read under the hiding, so that is lifted until the overlay is placed. */
  #placeSoon(unhides = true): void {
    if (unhides) {
      this.#unhide?.();
      this.#unhide = undefined;
    }
    if (outdated.size === 0) queueMicrotask(Overlay.#placeOutdated);
    outdated.add(this);
  }

  /** In each step all read and then all write, so that the page is laid out once or twice, and not once for each. */
  static #placeOutdated(this: void): void {
    const overlays = [...outdated].filter((overlay) => overlay.#image?.isConnected);
    outdated.clear();
    for (const write of overlays.map((overlay) => overlay.#readAnchoring())) write();
    for (const write of overlays.map((overlay) => overlay.#readPlace())) write();
  }

  #readAnchoring(): () => void {
    const image = this.#image!;
    const isRendered = image.getClientRects().length > 0;
    const style = markerStyle(this.marker, image);
    return () => {
      this.marker.toggleAttribute('hidden', !isRendered);
      setStyle(this.marker, style);
    };
  }

  #readPlace(): () => void {
    if (this.marker.hidden) return () => {};
    const image = this.#image!;
    const computed = getComputedStyle(image);
    const { visibility, direction, borderBottomLeftRadius: corner } = computed;
    const { style, size, bounds } = likenessOf(computed);
    const space = new Space(this.#origin);
    const escaped = escapedBoxes(this.marker, image);
    const clip = escaped.length > 0 ? this.#clipBy(escaped, space) : UNCLIPPED;
    const shell = space.boxAt(image, bounds.width, bounds.height);
    const canvas = space.boxAt(image, size.width, size.height);
    const hide = this.#covers && !this.#unhide && hidingFor(computed);
    if (!this.#unhide) this.#underHiding = { objectPosition: computed.objectPosition, opacity: computed.opacity };
    return () => {
      if (hide) this.#unhide = hide(image, this.slot);
      const contain = clip === UNCLIPPED ? 'none' : 'paint';
      setStyle(this.#clip, { ...placed(clip, UNCLIPPED), clipPath: clip.clipPath, contain, visibility });
      setStyle(this.shell, { ...placed(shell, clip), '--_corner': corner });
      setStyle(this.canvas, { ...style, ...this.#underHiding, ...placed(canvas, shell) });
      // The controls' rules for right-to-left text cannot see an attribute outside the shadow tree.
      if (this.shell.dir !== direction) this.shell.dir = direction;
    };
  }

  /** Few overlays need this code. */
  #clipBy(boxes: HTMLElement[], space: Space): Box & { clipPath?: string } {
    if (clipping) return clipping.clipOf(boxes, space);
    const loaded = import('./clip.ts').then((code) => (clipping = code));
    loaded.then(
      () => this.#placeSoon(),
      () => {},
    );
    return UNCLIPPED;
  }
}

function placed({ left, top, width, height }: Box, parent: Box): Style {
  return { left: `${left - parent.left}px`, top: `${top - parent.top}px`, width: `${width}px`, height: `${height}px` };
}
