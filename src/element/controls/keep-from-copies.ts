import { windowOf } from '../../canvas/dom.ts';
import { listen } from '../../canvas/input/listen.ts';

/**
 * Hides an overlay while the browser copies a selection, and shows it again before it paints. Chromium would otherwise
 * copy a `<select>`, even one that cannot be selected, and all the markup round it. Returns the function that stops.
 */
export function keepFromCopies(overlay: HTMLElement): () => void {
  function hide(): void {
    const { host } = overlay.getRootNode() as ShadowRoot;
    if (!host || !overlay.ownerDocument.getSelection()?.containsNode(host, true)) return;
    overlay.style.display = 'none';
    windowOf(overlay).requestAnimationFrame(() => overlay.style.removeProperty('display'));
  }
  return listen(overlay.ownerDocument, ['copy', 'cut', 'dragstart'], hide, { capture: true });
}
