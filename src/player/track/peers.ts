// What keeps the `sync` players of one source in step.
import type { SharedSource } from '../../frames/shared-source.ts';
import type { SourceUser } from '../../frames/source-user.ts';
import type { Playhead } from '../../timeline/playhead.ts';
import { sameTiming } from '../../timeline/timing.ts';
import type { Conditions } from './conditions.ts';

/** What they know of each other. */
interface Peer extends SourceUser {
  readonly source: SharedSource | undefined;
  readonly playhead: Playhead | undefined;
  /** The frame on screen. */
  readonly frame: number | undefined;
  readonly conditions: Conditions;
}

/** A peer that shows a picture. */
type ShowingPeer = Peer & { readonly playhead: Playhead };

/** Falls in with a peer that is running. A newcomer also starts where a paused one is. */
export function joinPeers(self: Peer, playhead: Playhead): void {
  const others = peersOf(self).map((peer) => peer.playhead);
  const isNewcomer = self.frame === undefined;
  const leader = others.find((other) => other.isRunning) ?? (isNewcomer ? others[0] : undefined);
  if (leader) playhead.follow(leader);
}

/** Has the peers repeat the seek that one has just made. */
export function leadPeers(self: Peer, playhead: Playhead, now: number, isRewind?: boolean): void {
  for (const peer of peersOf(self)) {
    peer.playhead.jump(playhead.step, playhead.offset(now), now, isRewind);
    queueMicrotask(() => peer.onChange());
  }
}

/** The others that show a picture and have the same timing. */
function peersOf(self: Peer): ShowingPeer[] {
  if (!self.source || !isSynced(self)) return [];
  const others = self.source.users.filter((user) => user !== self).filter(isShowing);
  return others.filter((other) => isSynced(other) && sameTiming(other.conditions.options, self.conditions.options));
}

function isShowing(user: SourceUser): user is ShowingPeer {
  return (user as Partial<Peer>).frame !== undefined;
}

function isSynced({ conditions: { options } }: Peer): boolean {
  return !!options.sync && options.frame === undefined;
}
