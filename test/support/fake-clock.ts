/** A clock that moves only when told to. Animation frames come every `frameTime` milliseconds. */
export function createFakeClock({ frameTime = 1, afterEach = async () => {} } = {}) {
  const waits = new Set<{ at: number; callback: () => void; isFrame: boolean }>();
  let now = 0;
  let lastFrame = 0;
  const wait = (at, callback, isFrame) => {
    const entry = { at, callback, isFrame };
    waits.add(entry);
    return () => void waits.delete(entry);
  };
  const clock = {
    frames: 0,
    now: () => now,
    after: (delay, callback) => wait(now + delay, callback, false),
    onFrame: (callback) =>
      wait(Math.max(Math.ceil(now / frameTime - 1e-9) * frameTime, lastFrame + frameTime), callback, true),
    get pending() {
      return waits.size;
    },
    async advance(time) {
      const end = now + time;
      await afterEach();
      for (;;) {
        const [next] = [...waits].filter(({ at }) => at <= end + 1e-9).sort((a, b) => a.at - b.at);
        if (!next) break;
        waits.delete(next);
        now = Math.max(now, next.at);
        if (next.isFrame) [lastFrame, clock.frames] = [now, clock.frames + 1];
        next.callback();
        await afterEach();
      }
      now = end;
    },
    /** Lets time pass with the thread blocked, so that nothing runs. */
    block(time) {
      now += time;
    },
  };
  return clock;
}
