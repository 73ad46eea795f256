import { resolveLimits, type Limits } from '../limits.ts';
import { checkNames } from './check-names.ts';

/** Checks the limits that a caller has given, and fills in the defaults. */
export function givenLimits(given: Partial<Limits> | undefined): Limits {
  const limits = resolveLimits(given);
  checkNames('limits', given, limits);
  for (const [name, value] of Object.entries(limits)) {
    if (!(value > 0)) throw new RangeError(`limits.${name} must be above 0, not ${value}.`);
  }
  return limits;
}
