export { default as css } from '../../controls/styles/old-browsers.css?raw';

const FORBIDDEN = "The page's security policy forbids the element's styles. Give a stylesheet of the page a nonce.";

/** Before Safari 16.4, a security policy must allow this, as by the nonce of the page's own styles. */
export function setStyleElement(root: ShadowRoot, textContent: string): Error | undefined {
  const nonce = root.ownerDocument.querySelector<HTMLElement>('style[nonce],link[nonce]')?.nonce ?? '';
  const style = Object.assign(document.createElement('style'), { nonce, textContent });
  root.querySelector('style')?.remove();
  root.append(style);
  if (!style.sheet) return new Error(FORBIDDEN);
}
