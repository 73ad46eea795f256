import type { Source } from '../sources/source.ts';
import type { Engine } from './engine.ts';
import { forViews } from './known-players.ts';
import type { Player, PlayerOptions } from './types.ts';

/** What controls need of a player, beside its public functions. */
export interface PlayerForControls {
  /** As the caller gave it. */
  readonly source: Source | null | undefined;
  readonly segment: PlayerOptions['segment'];
  /** The `frame` prop, while that controls the player. A seek then only proposes, and settles at once. */
  readonly controlledFrame: number | undefined;
  /** The place in `segmentFrames` where the player was last sent. The frame on screen may lag behind that. */
  readonly sentTo: number;
  /** The frames whose files have yet to arrive, in a source that has a file for each. */
  readonly missingFrames: ReadonlySet<number> | undefined;
  /** Goes to a place in `segmentFrames`. A frame's own index would not do, because a tag may list a frame twice. */
  seekPosition(position: number): Promise<void>;
  /** Pauses for a drag. Returns the function that plays on: if it played on hover, only for as long as that lasts. */
  interrupt(): () => void;
}

const interfaces = /* @__PURE__ */ new WeakMap<Player, PlayerForControls>();

export function forControls(player: Player): PlayerForControls {
  if (!interfaces.has(player)) interfaces.set(player, controlsInterface(forViews(player).engine));
  return interfaces.get(player)!;
}

function controlsInterface(engine: Engine): PlayerForControls {
  return {
    get source() {
      return engine.source;
    },
    get segment() {
      return engine.options.segment;
    },
    get controlledFrame() {
      return engine.options.frame;
    },
    get sentTo() {
      return engine.deck.track.playhead?.position ?? engine.state.position;
    },
    get missingFrames() {
      return engine.deck.track.source?.animation?.missing;
    },
    seekPosition: (position) => engine.seek({ frame: engine.state.segmentFrames[position], position }),
    interrupt() {
      if (!engine.journey) return engine.intent.interrupt();
      // Plain play would not stop where a `playTo` was going.
      engine.journey.end();
      return () => {};
    },
  };
}
