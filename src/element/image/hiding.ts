/**
 * The keyframes that take an `<img>`'s picture away, and leave all else: its layout, border and background, and the file
 * that is copied, dragged and saved. As an animation, they leave the page's markup alone and start none of its
 * transitions. The variables are set only on screens, so print shows the picture.
 */
export function hidingKeyframes(computed: CSSStyleDeclaration): Keyframe[] {
  const keyframe: Keyframe = { objectPosition: `var(--_away, ${computed.objectPosition})` };
  // WebKit goes on animating a picture that lies outside its box.
  const isWebKit = navigator.vendor.startsWith('Apple');
  if (isWebKit && isBare(computed)) keyframe.opacity = `var(--_clear, ${computed.opacity})`;
  return [keyframe, keyframe];
}

/** Whether an image shows nothing but its picture. */
function isBare(computed: CSSStyleDeclaration): boolean {
  const { backgroundImage, boxShadow, outlineStyle, borderWidth, backgroundColor } = computed;
  const hasNone = [backgroundImage, boxShadow, outlineStyle].every((value) => value === 'none');
  return hasNone && borderWidth === '0px' && backgroundColor === 'rgba(0, 0, 0, 0)';
}
