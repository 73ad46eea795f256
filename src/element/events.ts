import { ImageError } from '../base/image-error.ts';
import type { PlayerOptions } from '../player/types.ts';
import type { AnimatedImageEventMap } from './types.ts';

/** The callbacks that make a player's news the events of an element. */
export function eventCallbacks(element: Element): PlayerOptions {
  const send = (type: keyof AnimatedImageEventMap): boolean => element.dispatchEvent(new Event(type));
  return {
    onLoad: () => send('load'),
    onError: (error) => sendError(element, error),
    onPlayingChange: (playing) => send(playing ? 'play' : 'pause'),
    onFrameChange: () => send('framechange'),
    onLoop: () => send('loop'),
    onEnd: () => send('ended'),
  };
}

export function sendError(element: Element, error: Error): void {
  // eslint-disable-next-line no-console -- plain markup has no listener, and a bad attribute must not pass unseen
  if (!(error instanceof ImageError)) console.warn(element, error);
  element.dispatchEvent(new ErrorEvent('error', { error, message: error.message }));
}
