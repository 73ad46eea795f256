import { loadCode } from '../base/load-code.ts';

/** Gets a bad argument's or a failed load's error, or else nothing. */
export type OnOutcome = (error?: Error) => void;

/**
 * Stands in for a function that starts something, and whose code loads at the first call. Later calls start at once. As
 * that function does, it returns the function that stops it.
 */
export function startLazily<Args extends unknown[]>(
  load: () => Promise<(...args: Args) => () => void>,
): (onOutcome: OnOutcome, ...args: Args) => () => void {
  let start: ((...args: Args) => () => void) | undefined;
  return (onOutcome, ...args) => {
    let stop: (() => void) | undefined;
    let isStopped = false;
    async function run(): Promise<undefined> {
      start ??= await loadCode(load);
      if (!isStopped) stop = start(...args);
    }
    const report = (error?: Error): unknown => isStopped || onOutcome(error);
    run().then(report, report);
    return () => {
      isStopped = true;
      stop?.();
    };
  };
}
