import type { ImageAttributes } from '../sources/animation/animation.ts';
import type { Source } from '../sources/source.ts';
import type { AttachOptions } from './display/attached-canvas.ts';
import type { Placeholder } from './display/display.ts';
import type { Engine } from './engine.ts';
import type { ImageState, NativePlay } from './intent/native-play.ts';
import type { EngineOptions } from './options.ts';
import type { Player, PlayerState } from './types.ts';

export { isLoaded } from './state.ts';
export type { ImageState, Placeholder };

/** What a view needs of a player. */
export interface PlayerForViews extends Pick<Player, 'getState' | 'subscribe'> {
  /** Only for the interfaces of controls and of scrubbing, whose code a plain view does not load. */
  readonly engine: Engine;
  /** The state before anything was loaded, which is what a server renders. */
  readonly initialState: PlayerState;
  getOptions(): EngineOptions;
  /** As the caller wrote it, or else with its URLs made absolute. */
  getSource(asWritten: boolean): Source | null | undefined;
  /** How the browser's own `<img>` is to request the file, while the status is `'fallback'`. */
  getFallback(): ImageAttributes | undefined;
  /** Whether it waits for a first picture, which will then move unchecked. A server cannot know of reduced motion. */
  isAboutToPlay(isOnServer: boolean): boolean;
  /** Tells of a view, which can put an `<img>` in its canvas's place. Returns the function that tells of its going. */
  addView(): () => void;
  attach(canvas: HTMLCanvasElement, options: AttachOptions): () => void;
  setPlaceholder(placeholder: Placeholder | undefined): void;
  /** Tells of a view that plays on hover. `undefined` says that it no longer does. */
  setHover(view: unknown, isHovered: boolean | undefined): void;
  /** Tells of the `<img>` that shows the file under the option `native`. The player then reads its state anew. */
  changeNative(changes?: Partial<NativePlay>): void;
}

export function viewsInterface(engine: Engine): PlayerForViews {
  const { deck, display, intent, notifier, initialState } = engine;
  return {
    engine,
    initialState,
    subscribe: notifier.subscribe,
    getState: () => engine.state,
    getOptions: () => engine.options,
    getSource: (asWritten) => (asWritten ? engine.source : engine.resolved?.source),
    getFallback: () => deck.track.info?.fallback,
    isAboutToPlay(isOnServer) {
      if (engine.isGuarded || deck.track.picture || deck.outgoing) return false;
      return isOnServer ? intent.wouldPlayWithMotion() : !!intent.reason();
    },
    addView: () => display.addView(),
    attach: (canvas, options) => engine.attach(canvas, options),
    setPlaceholder: (placeholder) => display.setPlaceholder(placeholder),
    setHover: (view, isHovered) => intent.setHover(view, isHovered),
    changeNative: (changes) => engine.changeNative(changes),
  };
}
