// What the controls read of an event. The DOM's own events and React's both fit.

export type ControlEvent = Pick<
  Event,
  'target' | 'currentTarget' | 'defaultPrevented' | 'preventDefault' | 'stopPropagation'
>;

export type KeyEvent = ControlEvent &
  Pick<KeyboardEvent, 'key' | 'repeat' | 'shiftKey' | 'altKey' | 'ctrlKey' | 'metaKey'>;

export type PointEvent = ControlEvent &
  Pick<PointerEvent, 'pointerId' | 'pointerType' | 'button' | 'clientX' | 'clientY' | 'isTrusted'>;

/** The element whose handler is running. */
export const elementOf = (event: ControlEvent): HTMLElement => event.currentTarget as HTMLElement;

/** Such keys are the browser's. */
export const hasModifier = ({ altKey, ctrlKey, metaKey }: KeyEvent): boolean => altKey || ctrlKey || metaKey;
