import type { Size } from '../../base/pixel-types.ts';
import { sameValue } from '../../base/same-value.ts';
import { canFlash } from '../../pixels/flash/flash-rules.ts';
import { magnificationOf } from '../display/magnification.ts';
import type { AttachedCanvas } from '../display/attached-canvas.ts';
import type { Sight } from '../display/canvas-watcher.ts';

/** No event tells of a new transform or `object-fit`. Looking after this many frames is too soon for a flash to fit in. */
const FRAMES_BETWEEN_LOOKS = 3;

/** Milliseconds between looks at a view that stands still. */
const TIME_BETWEEN_LOOKS = 300;

/** What the observers had reported of a canvas at the last look, and its largest magnification since they last did. */
interface Look extends Pick<Sight, 'box' | 'magnification'> {
  largest: number;
  latest: number;
}

/** How large a player's picture is shown. Measuring forces a layout, so it is not done at every update. */
export class ShownSize {
  #looks = new Map<AttachedCanvas, Look>();
  #natural: Size | undefined;
  #size: Size | undefined;
  #frame: number | undefined;
  #framesSinceLook = 0;
  #wasPlaying = false;
  #timer: ReturnType<typeof setInterval> | undefined;

  /**
   * The largest showing in CSS pixels, or nothing if each is too small to fail. Where there is no box to measure, that is
   * the natural size.
   */
  measure(
    canvases: readonly AttachedCanvas[],
    natural: Size,
    frame: number | undefined,
    isPlaying: boolean,
  ): Size | undefined {
    if (frame !== this.#frame) this.#framesSinceLook++;
    const isDue = this.#framesSinceLook >= FRAMES_BETWEEN_LOOKS || (isPlaying && !this.#wasPlaying);
    this.#frame = frame;
    this.#wasPlaying = isPlaying;
    const isReported =
      canvases.length !== this.#looks.size || canvases.some((canvas) => hasNews(canvas, this.#looks.get(canvas)));
    if (!isDue && !isReported && sameValue(natural, this.#natural)) return this.#size;

    this.#natural = natural;
    return this.#look(canvases, natural, false);
  }

  /** A held view has no frames to count, so this looks by the clock, and tells of a new size. */
  watch(onChange: () => void): void {
    if (this.#looks.size === 0) return this.stopWatching();
    this.#timer ??= setInterval(() => {
      const before = this.#size;
      const size = this.#look([...this.#looks.keys()], this.#natural!, true);
      if (!sameValue(size, before)) onChange();
    }, TIME_BETWEEN_LOOKS);
  }

  stopWatching(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  #look(canvases: readonly AttachedCanvas[], natural: Size, mayShrink: boolean): Size | undefined {
    this.#framesSinceLook = 0;
    this.#looks = new Map(canvases.map((canvas) => [canvas, lookAt(canvas, this.#looks.get(canvas), mayShrink)]));
    const sizes = [...this.#looks].map(([{ element }, { largest }]) => sizeOn(element, natural, largest));
    const largeEnough = (sizes.length > 0 ? sizes : [natural]).filter((size): size is Size => !!size && canFlash(size));
    return (this.#size = largeEnough.sort((a, b) => b.width * b.height - a.width * a.height)[0]);
  }
}

function hasNews({ sight }: AttachedCanvas, last: Look | undefined): boolean {
  return !last || sight.box !== last.box || sight.magnification !== last.magnification;
}

/**
 * The largest magnification is kept, so that a canvas that turns or pulses settles on one size. With `mayShrink`, one that
 * has come to rest since the last look takes its place.
 */
function lookAt(canvas: AttachedCanvas, last: Look | undefined, mayShrink: boolean): Look {
  const { element, sight } = canvas;
  const { box, magnification } = sight;
  // A paused canvas is not followed, so only a new report of its magnification can be trusted.
  const reported = magnification === last?.magnification ? 1 : (magnification ?? 1);
  const known = last && !hasNews(canvas, last) ? last.largest : reported;
  const latest = element.isConnected ? magnificationOf(element) : 1;
  const isAtRest = mayShrink && latest === last?.latest;
  return { box, magnification, latest, largest: Math.max(isAtRest ? 1 : known, latest) };
}

/** Nothing if the box crops it to too little. What a larger box crops off is judged all the same. */
function sizeOn(element: Element, natural: Size, magnification: number): Size | undefined {
  if (!element.clientWidth || !element.clientHeight) return natural;
  const style = getComputedStyle(element);
  const box = {
    width: element.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight),
    height: element.clientHeight - parseFloat(style.paddingTop) - parseFloat(style.paddingBottom),
  };
  if (!canFlash(scaled(box, magnification))) return;
  const zooms = [box.width / natural.width, box.height / natural.height];
  const zoomFor: Record<string, number | undefined> = {
    contain: Math.min(...zooms),
    cover: Math.max(...zooms),
    none: 1,
    'scale-down': Math.min(...zooms, 1),
  };
  const zoom = zoomFor[style.objectFit];
  return scaled(zoom ? scaled(natural, zoom) : box, magnification);
}

function scaled({ width, height }: Size, factor: number): Size {
  return { width: width * factor, height: height * factor };
}
