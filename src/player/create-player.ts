import { loadCode } from '../base/load-code.ts';
import type { Source } from '../sources/source.ts';
import { Engine } from './engine.ts';
import type { Player, PlayerOptions } from './player-types.ts';
import { pageRuntime } from './runtime.ts';
import type { SharedSource } from './shared-source.ts';

const engines = /* @__PURE__ */ new WeakMap<Player, Engine>();

/** Makes a player. It is inert until `attach` or `load`, so this is safe on a server. */
export function createPlayer(source?: Source, options: PlayerOptions = {}): Player {
  return playerOf(new Engine(source, { ...options }, pageRuntime));
}

/** @internal The inside of a player, for the components. */
export function engineOf(player: Player): Engine {
  const engine = engines.get(player);
  if (!engine) throw new TypeError('`player` must come from usePlayer or createPlayer.');
  return engine;
}

/** @internal The public face of an engine. */
export function playerOf(engine: Engine): Player {
  let isDestroyed = false;

  /** Runs lazily loaded code on the loaded source. */
  async function withStills<T>(
    take: (stills: typeof import('./stills.ts'), shared: SharedSource, frame: number) => T,
  ): Promise<Awaited<T>> {
    if (engine.state.error) throw engine.state.error;
    if (!engine.track.shot) await player.load();
    const { shared, shown } = engine.track;
    if (!shared?.animation) throw new TypeError('The player has no source. Give it one with setSource.');
    return await take(await loadCode(() => import('./stills.ts')), shared, shown ?? 0);
  }

  const player: Player = {
    attach(canvas) {
      if (!canvas?.getContext) throw new TypeError('attach takes a canvas.');
      return isDestroyed ? () => {} : engine.attach(canvas);
    },
    load: () =>
      isDestroyed ? Promise.reject(new TypeError('The player is destroyed. Make a new one.')) : engine.load(),
    setSource: (source) => engine.configure(source, engine.options),
    update(changes) {
      const options = { ...engine.options, ...changes };
      // An unknown tag throws here, before anything has changed.
      if (typeof changes.segment === 'string') engine.track.playback?.check(options);
      engine.configure(engine.source, options);
    },
    play() {
      engine.setPlaying(true);
      engine.refresh();
    },
    pause() {
      engine.setPlaying(false);
      engine.refresh();
    },
    stop() {
      engine.setPlaying(false);
      void engine.seek({ rewind: true });
    },
    seek: (frame) => engine.seek({ frame: Math.floor(checkNumber(frame, 'frame')) }),
    seekTime: (time) => engine.seek({ time: checkNumber(time, 'time') }),
    step(count = 1) {
      if (!Number.isInteger(count)) throw new RangeError(`step takes a whole number of frames, not ${count}.`);
      return engine.seek({ by: count });
    },
    draw(context, x = 0, y = 0, width = engine.state.width, height = engine.state.height) {
      engine.screen.shot?.picture.draw(context, x, y, width, height);
      if (engine.screen.needsFullSize) return;
      engine.screen.needsFullSize = true;
      engine.refresh();
    },
    snapshot: () => withStills((stills, shared, frame) => stills.makeSnapshot(shared, frame)),
    file: () => withStills((stills, shared) => stills.fileOf(shared)),
    thumbnail: (index, options) => withStills((stills, shared) => stills.makeThumbnail(shared, index, options)),
    getState: () => engine.state,
    subscribe(listener) {
      engine.listeners.add(listener);
      return () => void engine.listeners.delete(listener);
    },
    destroy() {
      isDestroyed = true;
      engine.listeners.clear();
      engine.screen.detachAll();
      engine.options = { playing: false };
      engine.deactivate();
    },
  };
  engines.set(player, engine);
  return player;
}

function checkNumber(value: number, name: string): number {
  if (typeof value !== 'number' || Number.isNaN(value))
    throw new TypeError(`The ${name} must be a number, not ${value}.`);
  return value;
}
