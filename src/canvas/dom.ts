// An element may be in a frame, a popup or a shadow tree, so nothing about it is taken from the globals.

export type Scope = Window & typeof globalThis;

/** The window that an element is in. An `OffscreenCanvas`, or an element of a closed window, gets our own. */
export function windowOf(node: Node): Scope {
  return (node.ownerDocument?.defaultView ?? globalThis) as Scope;
}

/** The elements that an element is drawn inside, the nearest first, through slots and shadow roots. */
export function ancestorsOf(element: Element): Element[] {
  const { assignedSlot, parentElement, parentNode } = element;
  const parent = assignedSlot ?? parentElement ?? (parentNode as ShadowRoot | null)?.host;
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

/** Without it, a canvas's natural size is always that of its buffer. Safari has it from 17, and Firefox from 107. */
export function hasIntrinsicSize(): boolean {
  return !!globalThis.CSS?.supports?.('contain-intrinsic-size', '1px 1px');
}
