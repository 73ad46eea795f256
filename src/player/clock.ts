/** Time, and ways to wait for it. Each wait returns the function that cancels it. */
export interface Clock {
  now(): number;
  onFrame(callback: () => void): () => void;
  after(delay: number, callback: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  onFrame(callback) {
    if (typeof requestAnimationFrame === 'undefined') return systemClock.after(16, callback);
    const id = requestAnimationFrame(callback);
    return () => cancelAnimationFrame(id);
  },
  after(delay, callback) {
    // A longer delay would overflow, and fire at once.
    const id = setTimeout(callback, Math.min(delay, 2 ** 30));
    return () => clearTimeout(id);
  },
};
