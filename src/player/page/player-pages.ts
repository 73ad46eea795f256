import type { Page, PageState } from './page.ts';
import type { Task } from './scheduler.ts';

/** The pages of a runtime. */
export interface Pages {
  /** The one that runs this code. */
  home: Page;
  /** The one that a canvas is in. */
  of(canvas: HTMLCanvasElement): Page;
}

/** The pages that one player's canvases are in. It lives by one that is not hidden, if there is any. */
export class PlayerPages {
  readonly #pages: Pages;
  readonly #onChange: () => void;
  /** The function that unsubscribes from each. */
  readonly #subscribed = new Map<Page, () => void>();
  #current: Page;
  #scheduledOn: Page;

  constructor(pages: Pages, onChange: () => void) {
    this.#pages = pages;
    this.#onChange = onChange;
    this.#current = this.#scheduledOn = pages.home;
  }

  get state(): PageState {
    const { state } = this.#current;
    const { autoPlay } = this.#pages.home.state;
    return state.autoPlay === autoPlay ? state : { ...state, autoPlay };
  }

  follow(canvases: HTMLCanvasElement[], hearsScrolling: boolean): void {
    const { home, of: pageOf } = this.#pages;
    const pages = canvases.map(pageOf);
    this.#subscribeTo([home, ...pages]);
    this.#current = pages.find((page) => !page.state.hidden) ?? pages[0] ?? home;
    if (hearsScrolling) canvases.forEach((canvas, index) => pages[index].hearScrollingAround(canvas));
  }

  leave(): void {
    this.#subscribeTo([]);
  }

  schedule(task: Task, due: number): void {
    if (this.#scheduledOn !== this.#current) this.#scheduledOn.schedule(task, Infinity);
    this.#scheduledOn = this.#current;
    this.#current.schedule(task, due);
  }

  #subscribeTo(pages: Page[]): void {
    for (const [page, unsubscribe] of this.#subscribed) {
      if (pages.includes(page)) continue;
      this.#subscribed.delete(page);
      unsubscribe();
    }
    for (const page of pages) {
      if (!this.#subscribed.has(page)) this.#subscribed.set(page, page.subscribe(this.#onChange));
    }
  }
}
