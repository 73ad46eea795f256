import { sameValue } from '../base/same-value.ts';
import type { Source } from '../sources/source.ts';
import { Engine } from './engine.ts';
import { viewsInterface, type PlayerForViews } from './for-views.ts';
import type { EngineOptions } from './options.ts';
import { pageRuntime } from './runtime.ts';

/** What a component asks of its player. */
export interface PlayerProps {
  src?: Source | null;
  options: EngineOptions;
}

/** Until the caller's `fetchOptions` are known, no poster may be requested with cookies. */
const CAUTIOUS: PlayerProps = { options: { fetchOptions: { credentials: 'omit' } } };

/** A component's own player. It runs only while the component is shown, follows its props, and never throws. */
export class OwnedPlayer {
  readonly engine: Engine;
  readonly forViews: PlayerForViews;
  /** The props that it last took. */
  #props: PlayerProps;
  #mistake: Error | undefined;
  #isShown = false;

  constructor(props: PlayerProps) {
    try {
      this.engine = new Engine(props.src, props.options, pageRuntime);
      this.#props = props;
    } catch {
      // `follow` meets the same fault, and reports it.
      this.engine = new Engine(undefined, CAUTIOUS.options, pageRuntime);
      this.#props = CAUTIOUS;
    }
    this.engine.startsOnUse = false;
    this.forViews = viewsInterface(this.engine);
  }

  /** Takes the latest props. A bad one becomes the status, as does a `mistake` that the component has found itself. */
  follow(props: PlayerProps, mistake?: Error): void {
    try {
      if (!mistake) this.#passChanges(props);
    } catch (error) {
      mistake = error as Error;
    }
    if (!mistake && !this.#mistake) return;
    // A new error at every render would cause another render.
    if (mistake?.message !== this.#mistake?.message) this.#mistake = mistake;
    // The callback may be the bad prop itself.
    const { onError } = props.options;
    this.engine.setMistake(this.#mistake, typeof onError === 'function' ? onError : undefined);
  }

  /** Lets it play. Returns the function that holds it still. A hidden component keeps its file. */
  show(): () => void {
    this.#setShown(true);
    return () => this.#setShown(false);
  }

  /** Lets go of the source at the end of this task, unless it is shown again by then, as under StrictMode. */
  release(): void {
    queueMicrotask(() => {
      if (!this.#isShown) this.engine.unload();
    });
  }

  #setShown(isShown: boolean): void {
    this.#isShown = isShown;
    this.engine.setActive(isShown);
  }

  /** Only what has changed is passed on, so that a render does not undo `player.update` or `player.setSource`. */
  #passChanges(props: PlayerProps): void {
    const { src, options } = props;
    const last = this.#props;
    const names = Object.keys({ ...last.options, ...options }) as (keyof EngineOptions)[];
    const changed = names.filter((name) => !sameValue(options[name], last.options[name]));
    const changes = Object.fromEntries(changed.map((name) => [name, options[name]]));
    if (!sameValue(src, last.src)) this.engine.configure(src, { ...this.engine.options, ...changes });
    else if (changed.length > 0) this.engine.update(changes);
    this.#props = props;
  }
}
