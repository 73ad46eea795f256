import type { Source } from '../sources/source.ts';
import { Engine } from './engine.ts';
import { createFace } from './face.ts';
import { travel } from './journey.ts';
import { pageRuntime } from './runtime.ts';
import type { Player, PlayerOptions } from './types.ts';

const playerOfEngine = /* @__PURE__ */ new WeakMap<Engine, Player>();

/** Makes a player. It is inert until `attach` or `load`, so this is safe on a server. */
export function createPlayer(source?: Source | null, options: PlayerOptions = {}): Player {
  return publicPlayer(new Engine(source, { ...options }, pageRuntime));
}

/** @internal The one public face of an engine. A view that nobody holds needs none, so its page is spared this code. */
export function publicPlayer(engine: Engine): Player {
  if (!playerOfEngine.has(engine)) playerOfEngine.set(engine, createFace(engine, travel));
  return playerOfEngine.get(engine)!;
}
