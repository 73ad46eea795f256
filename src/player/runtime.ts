import { openSource } from '../sources/open-source.ts';
import { settings } from '../worker/client/settings.ts';
import { SourcePool } from './cache/source-pool.ts';
import { systemClock, type Clock } from './clock.ts';
import { watchCanvas, type WatchCanvas } from './display/canvas-watcher.ts';
import { createPage, type Page } from './page/page.ts';
import { createScheduler, type Schedule } from './page/scheduler.ts';

/** What all the players of a page share, and all that they know of the outside. Tests make their own. */
export interface Runtime {
  clock: Clock;
  schedule: Schedule;
  page: Page;
  sources: SourcePool;
  watchCanvas: WatchCanvas;
}

function createPageRuntime(): Runtime {
  return {
    clock: systemClock,
    schedule: createScheduler(systemClock),
    page: createPage(),
    sources: new SourcePool(systemClock, (source, context) => openSource(source, { ...settings, ...context })),
    watchCanvas,
  };
}

export const pageRuntime: Runtime = /* @__PURE__ */ createPageRuntime();
