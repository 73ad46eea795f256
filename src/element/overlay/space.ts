import { sameValue } from '../../base/same-value.ts';
import { ancestorsOf } from '../../canvas/dom.ts';

/** A box in an overlay's own pixels. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** How far the two probes lie from the origin, up and to the left. The stylesheet has the same number. */
const REACH = 100;

/** Browsers lay out in 64ths or 60ths of a pixel, and a transform's rounding must not pass for a move. */
const tidy = (length: number): number => Math.round(length * 960) / 960;

const UPRIGHT = [1, 0, 0, 1];

function isInColumns(element: Element): boolean {
  const styles = ancestorsOf(element).map((ancestor) => getComputedStyle(ancestor));
  return styles.some(({ columnCount, columnWidth }) => columnCount !== 'auto' || columnWidth !== 'auto');
}

/** Converts from the screen to an overlay's own pixels, whatever transforms and zoom lie above it. */
export class Space {
  readonly #fromScreen: DOMMatrix;

  /** The first two children of `origin` are the probes. */
  constructor(origin: Element) {
    const [zero, x, y] = [origin, origin.children[0], origin.children[1]].map((point) => point.getBoundingClientRect());
    const measured = [zero.x - x.x, zero.y - x.y, zero.x - y.x, zero.y - y.y].map((length) => tidy(length) / REACH);
    // WebKit may put a probe in another column.
    const isReliable = sameValue(measured, UPRIGHT) || !isInColumns(origin);
    const axes = isReliable ? measured : UPRIGHT;
    this.#fromScreen = new DOMMatrix([...axes, zero.x, zero.y]).inverse();
  }

  /** A box of this size, with its middle where an element's is. No transform moves a box's middle off its bounds' middle. */
  boxAt(element: Element, width: number, height: number): Box {
    const bounds = element.getBoundingClientRect();
    // Browsers that lack `currentCSSZoom` divide an element's rectangle by its `zoom`.
    const zoom = 'currentCSSZoom' in (element as object) ? 1 : Number(getComputedStyle(element).zoom) || 1;
    const { x, y } = this.#fromScreen.transformPoint({
      x: (bounds.x + bounds.width / 2) * zoom,
      y: (bounds.y + bounds.height / 2) * zoom,
    });
    return { left: tidy(x - width / 2), top: tidy(y - height / 2), width, height };
  }
}
