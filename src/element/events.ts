import type { PlayerOptions } from '../player/types.ts';
import type { AnimatedImageEventMap } from './types.ts';

/** The callbacks that make a player's news the events of an element. */
export function eventCallbacks(element: Element): PlayerOptions {
  const send = (type: keyof AnimatedImageEventMap): boolean => element.dispatchEvent(new Event(type));
  return {
    onLoad: () => send('load'),
    onError: (error) => element.dispatchEvent(new ErrorEvent('error', { error, message: error.message })),
    onPlayingChange: (playing) => send(playing ? 'play' : 'pause'),
    onFrameChange: () => send('framechange'),
    onLoop: () => send('loop'),
    onEnd: () => send('ended'),
  };
}
