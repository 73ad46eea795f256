import { loadCode } from '../base/load-code.ts';
import type { Travel } from './face.ts';

/** `playTo` for the element, whose every page would otherwise pay for that code. A later call takes over while it loads. */
export const travelLazily: Travel = async (engine, frame, wraps) => {
  const giveWay = (): void => (engine.journey = undefined);
  const waiting = { abandon: giveWay, end: giveWay };
  engine.journey?.end();
  engine.journey = waiting;
  const { travel } = await loadCode(() => import('./journey.ts'));
  if (engine.journey === waiting) return travel(engine, frame, wraps);
};
