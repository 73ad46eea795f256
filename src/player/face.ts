import { loadCode } from '../base/load-code.ts';
import { BOOLEAN, findMistake, OBJECT } from '../base/options/rules.ts';
import type { LoadedSource } from '../frames/shared-source.ts';
import type { Seek } from '../timeline/seek.ts';
import type { Engine } from './engine.ts';
import { viewsInterface } from './for-views.ts';
import { knownPlayers } from './known-players.ts';
import { checkOptions } from './options.ts';
import { checkMarkers } from './track/cues.ts';
import { playedTimeline } from './track/transport.ts';
import type { Player } from './types.ts';

/** Carries out a `playTo`. */
export type Travel = (engine: Engine, frame: number, wraps: boolean) => Promise<void>;

const loadSnapshots = (): Promise<typeof import('./snapshots.ts')> => loadCode(() => import('./snapshots.ts'));

/** The public face of an engine, which checks a caller's arguments and passes them on. */
export function createFace(engine: Engine, travel: Travel): Player {
  function setPlaying(playing: boolean): void {
    engine.journey?.abandon();
    engine.intent.setPlaying(playing);
  }

  function seek(to: Seek): Promise<void> {
    needFrames(engine);
    return engine.seek(to);
  }

  const player: Player = {
    attach(canvas) {
      if (!canvas?.getContext) throw new TypeError('attach takes a canvas.');
      needFrames(engine);
      return engine.attach(canvas);
    },
    load: () => engine.load(),
    setSource: (source) => engine.configure(source, engine.options),
    update(changes) {
      const { info } = engine.deck.track;
      // An unknown tag or a marker past the end throws here, before anything has changed.
      checkOptions(changes);
      if (info) checkMarkers(info, changes.markers);
      for (const segment of [changes.segment].flat()) {
        if (info && typeof segment === 'string') playedTimeline(info, { segment });
      }
      engine.update(changes);
    },
    play: () => setPlaying(true),
    pause: () => setPlaying(false),
    playTo(frame, options) {
      const { wrap } = options ?? {};
      const mistake = findMistake({ options, wrap }, { options: OBJECT, wrap: BOOLEAN });
      if (mistake) throw mistake;
      needFrames(engine);
      return travel(engine, Math.floor(checkNumber(frame, 'frame')), !!wrap);
    },
    stop() {
      engine.intent.ask(false);
      void engine.seek({ rewind: true });
    },
    seek: (frame) => seek({ frame: Math.floor(checkNumber(frame, 'frame')) }),
    seekTime: (time) => seek({ time: checkNumber(time, 'time') }),
    step(count = 1) {
      if (!Number.isInteger(count)) throw new RangeError(`step takes a whole number of frames, not ${count}.`);
      return seek({ by: count });
    },
    draw(context, x = 0, y = 0, width = engine.state.width, height = engine.state.height) {
      needFrames(engine);
      engine.display.draw(context, x, y, width, height);
    },
    async snapshot() {
      const { source, frame } = await whenLoaded(engine);
      return (await loadSnapshots()).makeSnapshot(source, frame);
    },
    async file() {
      const { source } = await whenLoaded(engine);
      return (await loadSnapshots()).fileOf(source);
    },
    async thumbnail(index, options) {
      const { source } = await whenLoaded(engine);
      return (await loadSnapshots()).makeThumbnail(source, index, options);
    },
    getState: () => engine.state,
    subscribe: engine.notifier.subscribe,
    destroy() {
      engine.journey?.abandon();
      engine.destroy();
    },
  };
  knownPlayers.set(player, viewsInterface(engine));
  return player;
}

/** A call that a native `<img>` cannot answer outranks it. With no source yet, that holds for the first one. */
function needFrames(engine: Engine): void {
  if (engine.state.isNative || !engine.source) engine.changeNative({ isGivenUp: true });
}

/** The source and the frame on screen, once there is one. */
async function whenLoaded(engine: Engine): Promise<{ source: LoadedSource; frame: number }> {
  needFrames(engine);
  if (engine.state.error) throw engine.state.error;
  if (!engine.deck.track.picture) await engine.load();
  const { source, frame = 0 } = engine.deck.track;
  if (!source?.isLoaded()) throw new TypeError('The player has no source. Give it one with setSource.');
  return { source, frame };
}

function checkNumber(value: number, name: string): number {
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new TypeError(`The ${name} must be a number, not ${value}.`);
}
