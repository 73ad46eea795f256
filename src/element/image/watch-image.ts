import { listen } from '../../canvas/input/listen.ts';

/**
 * Calls back when an element's `<img>` comes, goes or may show another file. Returns the function that stops this. A
 * parser connects an element before its children.
 */
export function watchImage(host: Element, onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  const attributeFilter = ['src', 'srcset', 'crossorigin', 'referrerpolicy'];
  observer.observe(host, { childList: true, subtree: true, attributeFilter });
  const onEvent = ({ target }: Event): unknown => target !== host && onChange();
  const stopListening = listen(host, ['load', 'error'], onEvent, { capture: true });
  return () => {
    observer.disconnect();
    stopListening();
  };
}
