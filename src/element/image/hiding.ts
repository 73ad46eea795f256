import { isChromium } from '../browser.ts';

const SPACE_OUTSIDE_BRACKETS = / (?![^(]*\))/;

let clearing: typeof import('./clearing.ts') | undefined;

// It arrives before the player's code. Without it, a hidden image only costs more.
if (globalThis.document && !isChromium()) {
  import('./clearing.ts').then(
    (code) => (clearing = code),
    () => {},
  );
}

/** Starts the hiding, and returns the function that ends it. */
export type Hide = (image: HTMLImageElement, slot: Element) => () => void;

/**
 * Reads how to take an `<img>`'s picture away, and leave all else: its layout, border and background, and the file that is
 * copied, dragged and saved. An animation leaves the page's markup alone and starts none of its transitions. Only print
 * sets `--_hides`, to 0. A copied selection would take along a variable that is set on screens.
 */
export function hidingFor(computed: CSSStyleDeclaration): Hide {
  const [left, top] = computed.objectPosition.split(SPACE_OUTSIDE_BRACKETS);
  const objectPosition = `calc(${left} - 99999px * var(--_hides, 1)) ${top}`;
  const { style, slotClass } = clearing?.clearingFor(computed) ?? {};
  const keyframe = { objectPosition, ...style };
  return (image, slot) => {
    const animation = image.animate([keyframe, keyframe], { fill: 'forwards' });
    if (slotClass) slot.className = slotClass;
    return () => {
      animation.cancel();
      slot.removeAttribute('class');
    };
  };
}
