export { default as css } from '../../controls/styles/old-browsers.css?raw';

/** Before Safari 16.4, a security policy must allow this, as by the nonce of the page's own styles. */
export function setStyleElement(root: ShadowRoot, textContent: string): boolean {
  const nonce = root.ownerDocument.querySelector<HTMLElement>('style[nonce],link[nonce]')?.nonce ?? '';
  const style = Object.assign(document.createElement('style'), { nonce, textContent });
  root.querySelector('style')?.remove();
  root.append(style);
  return !!style.sheet;
}
