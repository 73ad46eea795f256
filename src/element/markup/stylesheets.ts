import { windowOf } from '../../canvas/dom.ts';

/** All shadow trees of a document share one sheet for each text. */
const sheetsOf = new WeakMap<Document, Map<string, CSSStyleSheet>>();

/** Makes this a shadow tree's only CSS. Says whether the page allows that. */
export function setStyles(root: ShadowRoot, css: string): boolean {
  if (!root.adoptedStyleSheets) return setStyleElement(root, css);
  const sheets = sheetsOf.get(root.ownerDocument) ?? new Map<string, CSSStyleSheet>();
  sheetsOf.set(root.ownerDocument, sheets);
  if (!sheets.has(css)) {
    const sheet = new (windowOf(root).CSSStyleSheet)();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  root.adoptedStyleSheets = [sheets.get(css)!];
  return true;
}

/** Before Safari 16.4, a security policy must allow this, as by the nonce of the page's own styles. */
function setStyleElement(root: ShadowRoot, textContent: string): boolean {
  const nonce = root.ownerDocument.querySelector<HTMLElement>('style[nonce],link[nonce]')?.nonce ?? '';
  const style = Object.assign(document.createElement('style'), { nonce, textContent });
  root.querySelector('style')?.remove();
  root.append(style);
  return !!style.sheet;
}
