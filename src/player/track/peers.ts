import type { Conditions } from './conditions.ts';
import type { SharedSource, SourceUser } from '../../frames/shared-source.ts';
import type { Playhead } from './playhead.ts';

// What keeps the `sync` players of one source in step.

/** What they know of each other. */
interface Peer extends SourceUser {
  readonly source: SharedSource | undefined;
  readonly playhead: Playhead | undefined;
  /** The frame on screen. */
  readonly frame: number | undefined;
  readonly conditions: Conditions;
}

/** Falls in with a peer that is running. A newcomer also starts where a paused one is. */
export function joinPeers(self: Peer, playhead: Playhead): void {
  const others = peersOf(self, playhead).map((peer) => peer.playhead!);
  const leader = others.find((other) => other.isRunning) ?? (self.frame === undefined ? others[0] : undefined);
  if (leader) playhead.follow(leader);
}

/** Has the peers repeat the seek that one has just made. */
export function leadPeers(self: Peer, playhead: Playhead, now: number): void {
  for (const peer of peersOf(self, playhead)) {
    peer.playhead!.jumpWith(playhead, now);
    queueMicrotask(() => peer.onChange());
  }
}

/** The others that show a picture and have the same timing. */
function peersOf(self: Peer, playhead: Playhead): Peer[] {
  if (!isSynced(self)) return [];
  const others = self.source!.users.filter((user): user is Peer => 'playhead' in user && user !== self);
  return others.filter(
    (other) => isSynced(other) && other.frame !== undefined && other.playhead?.hasTimingOf(playhead),
  );
}

function isSynced({ conditions: { options } }: Peer): boolean {
  return !!options.sync && options.frame === undefined;
}
