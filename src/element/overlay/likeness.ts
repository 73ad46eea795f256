// What makes a canvas look like the picture of the <img> under it.
import type { Size } from '../../base/pixel-types.ts';
import type { Style } from '../../controls/dom/attributes.ts';

// prettier-ignore
const COPIED = ['padding', 'borderWidth', 'borderRadius', 'objectFit', 'imageRendering', 'filter', 'mixBlendMode', 'clipPath', 'mask', 'rotate', 'scale'] as const;

export interface Likeness {
  /** For a canvas whose middle lies on the image's. */
  style: Style;
  /** The image's border box. */
  size: Size;
  /** The upright box round that, once the image's own transforms have been applied. */
  bounds: Size;
}

export function likenessOf(computed: CSSStyleDeclaration): Likeness {
  // The middle is measured, so the transform must not move it again.
  const matrix = new DOMMatrix(computed.transform).scale(Number(computed.zoom) || 1);
  const { a, b, c, d } = matrix;
  const style = Object.fromEntries(COPIED.map((name) => [name, computed[name]]));
  style.transform = matrix.isIdentity ? 'none' : `matrix(${[a, b, c, d, 0, 0]})`;

  const width = outerLength(computed, 'width', ['left', 'right']);
  const height = outerLength(computed, 'height', ['top', 'bottom']);
  const bounds = {
    width: Math.abs(a) * width + Math.abs(c) * height,
    height: Math.abs(b) * width + Math.abs(d) * height,
  };
  return { style, size: { width, height }, bounds };
}

/** Unlike `offsetWidth`, it is not rounded. */
function outerLength(computed: CSSStyleDeclaration, length: string, sides: string[]): number {
  const edges = sides.flatMap((side) => [`padding-${side}`, `border-${side}-width`]);
  const parts = computed.boxSizing === 'border-box' ? [length] : [length, ...edges];
  return parts.reduce((sum, name) => sum + parseFloat(computed.getPropertyValue(name)), 0);
}
