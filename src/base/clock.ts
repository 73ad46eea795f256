/** Time, and ways to wait for it. Each wait returns the function that cancels it. */
export interface Clock {
  now(): number;
  onFrame(callback: () => void): () => void;
  after(delay: number, callback: () => void): () => void;
}

/** Waits by a window's own timers and frames, which run for as long as that window is seen. All clocks tell one time. */
export function clockOf(scope: typeof globalThis): Clock {
  const clock: Clock = {
    now: () => performance.now(),
    onFrame(callback) {
      if (!scope.requestAnimationFrame) return clock.after(16, callback);
      const id = scope.requestAnimationFrame(callback);
      return () => scope.cancelAnimationFrame(id);
    },
    after(delay, callback) {
      // A longer delay would overflow, and fire at once.
      const id = scope.setTimeout(callback, Math.min(delay, 2 ** 30));
      return () => scope.clearTimeout(id);
    },
  };
  return clock;
}
