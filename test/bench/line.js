import { setTimeout as sleep } from 'node:timers/promises';

/** A slow line that all responses share evenly. Unlike DevTools' throttling, it holds for workers and for every engine. */
export function createLine({ latency, megabits }) {
  const transfers = new Set();

  async function carry() {
    for (let last = performance.now(); transfers.size > 0;) {
      await sleep(4);
      const now = performance.now();
      let room = Math.floor((now - last) * megabits * 125);
      last = now;
      // What a short one leaves goes to the others.
      [...transfers]
        .sort((a, b) => a.rest.length - b.rest.length)
        .forEach((transfer, served, all) => {
          const part = transfer.rest.subarray(0, Math.floor(room / (all.length - served)));
          room -= part.length;
          transfer.rest = transfer.rest.subarray(part.length);
          transfer.response.write(part);
          if (transfer.rest.length > 0 && !transfer.response.destroyed) return;
          transfer.response.end();
          transfers.delete(transfer);
        });
    }
  }

  return async function send(response, bytes) {
    await sleep(latency);
    transfers.add({ response, rest: bytes });
    if (transfers.size === 1) void carry();
  };
}
