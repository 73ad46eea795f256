import { windowOf, type Scope } from '../canvas/dom.ts';
import { openSource } from '../sources/open-source.ts';
import { settings } from '../base/settings.ts';
import { SourcePool } from '../frames/source-pool.ts';
import { clockOf, type Clock } from '../base/clock.ts';
import type { WatchCanvas } from './display/canvas-watcher.ts';
import { Page } from './page/page.ts';
import type { Pages } from './page/player-pages.ts';

/** What all the players of an app share, and all that they know of the outside. Tests make their own. */
export interface Runtime {
  clock: Clock;
  pages: Pages;
  sources: SourcePool;
  /** In place of the browser's observers. */
  watchCanvas?: WatchCanvas;
}

function createPageRuntime(): Runtime {
  const clock = clockOf(globalThis);
  const home = new Page(clock, typeof document === 'undefined' ? undefined : window);
  // By document, since a frame keeps its window object when it loads another.
  const others = new WeakMap<Document, Page>();

  function pageOf(canvas: HTMLCanvasElement): Page {
    const scope: Scope = windowOf(canvas);
    if (scope.document === globalThis.document) return home;
    const page = others.get(scope.document) ?? new Page(clockOf(scope), scope);
    others.set(scope.document, page);
    return page;
  }

  const sources = new SourcePool(clock, (source, context) => openSource(source, { ...settings, ...context }));
  return { clock, pages: { home, of: pageOf }, sources };
}

export const pageRuntime: Runtime = /* @__PURE__ */ createPageRuntime();
