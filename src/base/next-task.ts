/** How long work may hold a thread before it lets other tasks run, in milliseconds. */
export const TIME_SLICE = 6;

/** Lets waiting tasks run. Unlike a timer, a message is neither clamped nor throttled. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

let lastBreak = 0;
let pause: Promise<void> | undefined;

/** Call between steps of work. Once a time slice is used up, by all callers together, it lets waiting tasks run. */
export function shareThread(): Promise<void> | undefined {
  if (performance.now() - lastBreak < TIME_SLICE) return;
  return (pause ??= nextTask().then(() => {
    lastBreak = performance.now();
    pause = undefined;
  }));
}
