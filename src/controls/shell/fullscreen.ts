import { listen } from '../../canvas/input/listen.ts';

// Before 16.4, Safari has only these names. An iPhone has none.
type Prefixed<T> = T & {
  webkitFullscreenEnabled?: boolean;
  webkitFullscreenElement?: Element | null;
  webkitRequestFullscreen?(): void;
  webkitExitFullscreen?(): void;
};

/** It is `'unavailable'` where an element cannot fill the screen, and on a server. */
export type Fullscreen = 'unavailable' | 'off' | 'on';

/** Tells whether an element fills the screen, at once and after each change. Returns the function that stops. */
export function watchFullscreen(element: Element, onChange: (fullscreen: Fullscreen) => void): () => void {
  const update = (): void => onChange(fullscreenOf(element));
  update();
  return listen(element.ownerDocument, ['fullscreenchange', 'webkitfullscreenchange'], update);
}

export function toggleFullscreen(element: Element): void {
  const change = fullscreenOf(element) === 'on' ? exit(element.ownerDocument) : enter(element);
  // The browser may refuse, and then nothing changes.
  change.catch(() => {});
}

function fullscreenOf(element: Element): Fullscreen {
  // Of an element in a shadow tree, the document names only the host.
  const root = element.getRootNode() as Prefixed<Document>;
  if ((root.fullscreenElement ?? root.webkitFullscreenElement) === element) return 'on';
  const document: Prefixed<Document> = element.ownerDocument;
  const isAvailable = document.fullscreenEnabled ?? document.webkitFullscreenEnabled;
  return isAvailable ? 'off' : 'unavailable';
}

async function enter(element: Prefixed<Element>): Promise<void> {
  await (element.requestFullscreen ?? element.webkitRequestFullscreen).call(element);
}

async function exit(document: Prefixed<Document>): Promise<void> {
  await (document.exitFullscreen ?? document.webkitExitFullscreen).call(document);
}
