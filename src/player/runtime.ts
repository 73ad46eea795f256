import { openSource } from '../sources/open-source.ts';
import { settings, type WorkerSettings } from '../worker/settings.ts';
import { watchCanvas, type WatchCanvas } from './canvas-watcher.ts';
import { MemoryBudget } from './memory-budget.ts';
import { createPage, type Page } from './page.ts';
import { createScheduler, systemClock, type Clock, type Schedule } from './scheduler.ts';

/** What all the players of a page share, and all that they know of the outside. Tests make their own. */
export interface Runtime {
  clock: Clock;
  schedule: Schedule;
  budget: MemoryBudget;
  page: Page;
  settings: WorkerSettings;
  watchCanvas: WatchCanvas;
  openSource: typeof openSource;
}

export function createRuntime(clock: Clock): Runtime {
  const schedule = createScheduler(clock);
  return { clock, schedule, budget: new MemoryBudget(clock), page: createPage(), settings, watchCanvas, openSource };
}

export const pageRuntime: Runtime = /* @__PURE__ */ createRuntime(systemClock);
