import { loadCode } from '../base/load-code.ts';
import type { Source } from '../sources/source.ts';
import { Engine } from './engine.ts';
import type { PlayerForControls } from './for-controls.ts';
import type { EngineOptions } from './options.ts';
import { pageRuntime, type Runtime } from './runtime.ts';
import type { Player, PlayerOptions } from './types.ts';

/** @internal What the components may ask of a player, beside its public functions. */
export type PlayerInternals = Pick<
  Engine,
  | 'source'
  | 'options'
  | 'initialState'
  | 'fallback'
  | 'earlyUrl'
  | 'configure'
  | 'setOptions'
  | 'setPropError'
  | 'hold'
  | 'activate'
  | 'deactivate'
  | 'release'
  | 'attach'
  | 'addView'
  | 'setHover'
  | 'setPoster'
  | 'interrupt'
  | 'seek'
>;

const engines = /* @__PURE__ */ new WeakMap<Player, Engine>();

/** Makes a player. It is inert until `attach` or `load`, so this is safe on a server. */
export function createPlayer(source?: Source | null, options: PlayerOptions = {}): Player {
  return createPlayerWith(source, { ...options });
}

/** @internal */
export const NOT_A_PLAYER = '`player` must come from usePlayer or createPlayer.';

/** @internal */
export function isPlayer(value: unknown): value is Player {
  return engines.has(value as Player);
}

/** @internal */
export function internalsOf(player: Player): PlayerInternals {
  const engine = engines.get(player);
  if (!engine) throw new TypeError(NOT_A_PLAYER);
  return engine;
}

/** @internal */
export function forControls(player: Player): PlayerForControls {
  return internalsOf(player) as Engine;
}

/** @internal Makes an engine and its public face, which checks a caller's arguments. */
export function createPlayerWith(
  source: Source | null | undefined,
  options: EngineOptions,
  runtime: Runtime = pageRuntime,
): Player {
  const engine = new Engine(source, options, runtime);
  const loadSnapshots = () => loadCode(() => import('./snapshots.ts'));

  const player: Player = {
    attach(canvas) {
      if (!canvas?.getContext) throw new TypeError('attach takes a canvas.');
      return engine.attach(canvas);
    },
    load: () => engine.load(),
    setSource: (source) => engine.configure(source, engine.options),
    update: (changes) => engine.changeOptions(changes),
    play: () => engine.setPlaying(true),
    pause: () => engine.setPlaying(false),
    stop: () => engine.stop(),
    seek: (frame) => engine.seek({ frame: Math.floor(checkNumber(frame, 'frame')) }),
    seekTime: (time) => engine.seek({ time: checkNumber(time, 'time') }),
    step(count = 1) {
      if (!Number.isInteger(count)) throw new RangeError(`step takes a whole number of frames, not ${count}.`);
      return engine.seek({ by: count });
    },
    draw(context, x = 0, y = 0, width = engine.state.width, height = engine.state.height) {
      engine.draw(context, x, y, width, height);
    },
    async snapshot() {
      const { source, frame } = await engine.whenLoaded();
      return (await loadSnapshots()).makeSnapshot(source, frame);
    },
    async file() {
      const { source } = await engine.whenLoaded();
      return (await loadSnapshots()).fileOf(source);
    },
    async thumbnail(index, options) {
      const { source } = await engine.whenLoaded();
      return (await loadSnapshots()).makeThumbnail(source, index, options);
    },
    getState: () => engine.state,
    subscribe: (listener) => engine.subscribe(listener),
    destroy: () => engine.destroy(),
  };
  engines.set(player, engine);
  return player;
}

function checkNumber(value: number, name: string): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new TypeError(`The ${name} must be a number, not ${value}.`);
}
