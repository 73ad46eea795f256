import { type RefObject, useState } from 'react';
import { useCommitEffect } from '../use-commit-effect.ts';

// Before 16.4, Safari has only these names. An iPhone has none.
type Prefixed<T> = T & {
  webkitFullscreenEnabled?: boolean;
  webkitFullscreenElement?: Element | null;
  webkitRequestFullscreen?(): void;
  webkitExitFullscreen?(): void;
};

const CHANGES = ['fullscreenchange', 'webkitfullscreenchange'];

export interface Fullscreen {
  isOn: boolean;
  /** Missing where an element cannot fill the screen, and on a server. */
  toggle: (() => void) | undefined;
}

function fillsScreen(element: Element): boolean {
  // Of an element in a shadow tree, the document names only the host.
  const root = element.getRootNode() as Prefixed<Document>;
  return (root.fullscreenElement ?? root.webkitFullscreenElement) === element;
}

async function enter(element: Prefixed<Element>): Promise<void> {
  await (element.requestFullscreen ?? element.webkitRequestFullscreen).call(element);
}

async function exit(document: Prefixed<Document>): Promise<void> {
  await (document.exitFullscreen ?? document.webkitExitFullscreen).call(document);
}

/** `tag` changes whenever the element is replaced. */
export function useFullscreen(ref: RefObject<HTMLElement | null>, tag: string): Fullscreen {
  const [isPossible, setPossible] = useState(false);
  const [isOn, setOn] = useState(false);

  useCommitEffect(() => {
    const element = ref.current;
    if (!element) return;
    const document: Prefixed<Document> = element.ownerDocument;
    const update = (): void => setOn(fillsScreen(element));
    setPossible(!!(document.fullscreenEnabled ?? document.webkitFullscreenEnabled));
    update();
    for (const type of CHANGES) document.addEventListener(type, update);
    return () => {
      for (const type of CHANGES) document.removeEventListener(type, update);
    };
  }, [ref, tag]);

  function toggle(): void {
    const element = ref.current;
    // The browser may refuse, and then nothing changes.
    if (element) (fillsScreen(element) ? exit(element.ownerDocument) : enter(element)).catch(() => {});
  }

  return { isOn, toggle: isPossible ? toggle : undefined };
}
