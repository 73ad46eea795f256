/** 1 in print, which shows the picture. On screens it is unset, since a copied selection would take it along. */
const IN_PRINT = 'var(--_print, 0)';

const SPACE_OUTSIDE_BRACKETS = / (?![^(]*\))/;

/**
 * The keyframes that take an `<img>`'s picture away, and leave all else: its layout, border and background, and the file
 * that is copied, dragged and saved. As an animation, they leave the page's markup alone and start none of its
 * transitions.
 */
export function hidingKeyframes(computed: CSSStyleDeclaration): Keyframe[] {
  const [left, top] = computed.objectPosition.split(SPACE_OUTSIDE_BRACKETS);
  const keyframe: Keyframe = { objectPosition: `calc(${left} - 99999px * (1 - ${IN_PRINT})) ${top}` };
  // WebKit goes on animating a picture that lies outside its box.
  const isWebKit = navigator.vendor.startsWith('Apple');
  if (isWebKit && isBare(computed)) keyframe.opacity = `calc(${computed.opacity} * ${IN_PRINT})`;
  return [keyframe, keyframe];
}

/** Firefox stops a picture only under an opacity of 0 that is no animation. That comes from a rule, which starts transitions. */
export function needsClearing(computed: CSSStyleDeclaration): boolean {
  return navigator.userAgent.includes('Firefox/') && isBare(computed) && computed.transitionDuration === '0s';
}

/** Whether an image shows nothing but its picture. */
function isBare(computed: CSSStyleDeclaration): boolean {
  const { backgroundImage, boxShadow, outlineStyle, borderWidth, backgroundColor } = computed;
  const hasNone = [backgroundImage, boxShadow, outlineStyle].every((value) => value === 'none');
  return hasNone && borderWidth === '0px' && backgroundColor === 'rgba(0, 0, 0, 0)';
}
