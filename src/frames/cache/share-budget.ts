/** What one source asks for. All amounts are bytes. */
export interface MemoryRequest {
  /** The frames on screen, which it gets whatever the budget. */
  onScreen: number;
  /** Those, and enough frames ahead to play smoothly. */
  window: number;
  /** Those on screen, and all that are decoded before they are due: by the flash guard, or on the way backward. */
  early: number;
  /** Every frame in play, or 0 if it is out of sight. */
  whole: number;
  /** The pixels that it decodes each millisecond unless it is kept whole. */
  work: number;
  checkpoints: number;
  /** The most that it may have in all. */
  cap: number;
  playing: boolean;
  /** Whether it was told to buffer every frame. */
  insists: boolean;
  /** Whether it seeks or plays backward, and so depends on its checkpoints. */
  seeks: boolean;
}

/** The bytes that one source may hold. */
export interface MemoryGrant {
  frames: number;
  checkpoints: number;
}

/** How much of one kind a source wants in all, given the frames that it has so far. */
type Wants = (request: MemoryRequest, frames: number) => number | false;

/** Divides the budget by need, one kind of need at a time. */
export function shareBudget(budget: number, requests: readonly MemoryRequest[]): MemoryGrant[] {
  const shares = requests.map((request) => ({ request, frames: request.onScreen, checkpoints: 0 }));
  let left = shares.reduce((rest, share) => rest - share.frames, budget);

  type Ask = { share: (typeof shares)[number]; more: number };

  function asks(kind: keyof MemoryGrant, wants: Wants): Ask[] {
    const all = shares.map((share) => ({ share, more: (wants(share.request, share.frames) || 0) - share[kind] }));
    return all.filter(({ more }) => more > 0);
  }

  function give({ share, more }: Ask, kind: keyof MemoryGrant, most: number, inPart: boolean): void {
    const room = Math.max(Math.floor(Math.min(share.request.cap - share.frames - share.checkpoints, most)), 0);
    if (more > room && !inPart) return;
    const given = Math.min(more, room);
    share[kind] += given;
    left -= given;
  }

  /** Raises the shares toward what they want, by equal parts. What a small one leaves goes to the others. */
  function spread(kind: keyof MemoryGrant, wants: Wants): void {
    const list = asks(kind, wants).sort((a, b) => a.more - b.more);
    list.forEach((ask, served) => give(ask, kind, left / (list.length - served), true));
  }

  /** Gives whole loops or nothing, first those that save the most decoding for each byte. */
  function keepWhole(qualifies: (request: MemoryRequest) => boolean): void {
    const saving = ({ share, more }: Ask): number => share.request.work / more;
    const list = asks('frames', (request) => qualifies(request) && request.whole).sort((a, b) => saving(b) - saving(a));
    for (const ask of list) give(ask, 'frames', left, false);
  }

  // Unless it is told to, no one source takes more than half.
  const half = budget / 2;
  // A loop that will never be kept whole lives on its checkpoints.
  const seekingRoom = ({ whole }: MemoryRequest): number => (whole > half ? budget * 0.75 : half / 4);
  spread('frames', (request) => request.playing && request.window);
  spread('frames', (request) => request.window);
  keepWhole((request) => request.insists);
  spread('checkpoints', (request) => request.seeks && Math.min(request.checkpoints, seekingRoom(request)));
  keepWhole((request) => request.playing && request.whole <= half);
  keepWhole((request) => request.whole <= half);
  spread('frames', (request) => (request.insists ? request.whole : request.early));
  spread('checkpoints', (request, frames) => frames < request.whole && Math.min(request.checkpoints, budget * 0.75));
  return shares;
}
