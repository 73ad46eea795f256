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
      // A WebGL canvas holds its picture only from the page's own drawing until the next paint.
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
