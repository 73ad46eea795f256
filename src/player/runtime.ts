import { openSource } from '../sources/open-source.ts';
import { settings, type WorkerSettings } from '../worker/client/settings.ts';
import { watchCanvas, type WatchCanvas } from './canvas-watcher.ts';
import { createPage, type Page } from './page.ts';
import type { MemoryBudget } from './playback/memory-budget.ts';
import { createScheduler, systemClock, type Clock, type Schedule } from './scheduler.ts';

/** What all the players of a page share, and all that they know of the outside. Tests make their own. */
export interface Runtime {
  clock: Clock;
  schedule: Schedule;
  page: Page;
  settings: WorkerSettings;
  watchCanvas: WatchCanvas;
  openSource: typeof openSource;
  budgetBytes: number;
  /** Made when the first source opens. */
  budget?: MemoryBudget;
}

export function createRuntime(clock: Clock): Runtime {
  const schedule = createScheduler(clock);
  return { clock, schedule, page: createPage(), settings, watchCanvas, openSource, budgetBytes: defaultBudget() };
}

/** 16 MiB for each gigabyte of the device, from one to four. */
export function defaultBudget(): number {
  const gigabytes = (globalThis.navigator as { deviceMemory?: number } | undefined)?.deviceMemory ?? 4;
  return Math.min(Math.max(gigabytes, 1), 4) * 16 * 2 ** 20;
}

export const pageRuntime: Runtime = /* @__PURE__ */ createRuntime(systemClock);
