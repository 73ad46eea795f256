/** The time as a recorder sees it. Tests pass their own. */
export interface Clock {
  now(): number;
  /** Calls back after a delay, at a moment when canvases can be read. Returns the function that cancels it. */
  after(delay: number, callback: () => void): () => void;
}

/** How long to wait for an animation frame, which never comes once the page is hidden. */
const FRAME_PATIENCE = 50;

export const realClock: Clock = {
  now: () => performance.now(),
  after(delay, callback) {
    let request: number | undefined;
    let timer = setTimeout(() => {
      if (typeof document === 'undefined' || document.hidden) return callback();
      // In an animation frame, the picture is the one that the screen is about to show.
      request = requestAnimationFrame(fire);
      timer = setTimeout(fire, FRAME_PATIENCE);
    }, delay);

    function cancel(): void {
      clearTimeout(timer);
      if (request !== undefined) cancelAnimationFrame(request);
    }
    function fire(): void {
      cancel();
      callback();
    }
    return cancel;
  },
};

/** Runs a step on every beat that it is in time for. Returns the function that stops it. */
export function repeat(clock: Clock, interval: number, step: () => Promise<void>): () => void {
  const start = clock.now();
  let beat = 0;
  let stopped = false;
  let cancel = clock.after(0, run);

  function run(): void {
    void step().then(() => {
      if (stopped) return;
      const elapsed = clock.now() - start;
      beat = Math.max(beat + 1, Math.ceil(elapsed / interval));
      cancel = clock.after(beat * interval - elapsed, run);
    });
  }
  return () => {
    stopped = true;
    cancel();
  };
}
