import { type ControlEvent, elementOf } from '../../canvas/input/events.ts';

/** The outer element of the player in which an event is handled. */
export const shellOf = (event: ControlEvent): HTMLElement => elementOf(event).closest('.aik-player')!;

/** For a button that goes away once it is pressed. */
export function keepFocusInShell(event: ControlEvent): void {
  shellOf(event).focus({ preventScroll: true });
}
