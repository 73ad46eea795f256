// Firefox and WebKit go on animating a picture that lies outside its box. An opacity of 0 stops it.
import { isFirefox } from '../browser.ts';

interface Clearing {
  /** For the animation that hides the picture. */
  style?: Keyframe;
  /** For the element's slot, whose rule then clears the image. */
  slotClass?: string;
}

export function clearingFor(computed: CSSStyleDeclaration): Clearing {
  if (!isBare(computed)) return {};
  if (!isFirefox()) return { style: { opacity: `calc(${computed.opacity} * (1 - var(--_hides, 1)))` } };
  // Firefox paints what has an animated opacity, so it takes a rule. That would start the page's transitions.
  return computed.transitionDuration === '0s' ? { slotClass: 'clear' } : {};
}

/** Whether an image shows nothing but its picture. */
function isBare(computed: CSSStyleDeclaration): boolean {
  const { backgroundImage, boxShadow, outlineStyle, borderWidth, backgroundColor } = computed;
  const hasNone = [backgroundImage, boxShadow, outlineStyle].every((value) => value === 'none');
  return hasNone && borderWidth === '0px' && backgroundColor === 'rgba(0, 0, 0, 0)';
}
