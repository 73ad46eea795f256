import { setImmediate } from 'node:timers/promises';
import type { MadeFile } from './make-files.ts';
import { Staging } from './staging.ts';

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Saves all of the files or none, and resolves to their sizes. `check` has the last word before they appear. */
export async function saveFiles(files: AsyncIterable<MadeFile>, check: () => void): Promise<number[]> {
  const staging = new Staging();
  const sizes: number[] = [];

  function cleanUp(): void {
    staging.discard();
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  }

  /** Dying of the signal, and not with an exit code, lets a shell stop its loop too. */
  function onSignal(signal: NodeJS.Signals): void {
    cleanUp();
    process.kill(process.pid, signal);
  }

  try {
    for await (const { path, data } of files) {
      // Until there is something to remove, a signal ends the process at once, however busy it is.
      if (sizes.length === 0) for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
      staging.add(path, data);
      sizes.push(data.length);
      // Signals are handled only between tasks.
      await setImmediate();
    }
    check();
    staging.commit();
    return sizes;
  } finally {
    cleanUp();
  }
}
