/** What one source asks for. All amounts are bytes. */
export interface Claim {
  /** The frames on screen, which it gets whatever the budget. */
  onScreen: number;
  /** Those, and enough frames ahead to play smoothly. */
  window: number;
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

export interface Share {
  frames: number;
  checkpoints: number;
}

type Wants = (claim: Claim, frames: number) => number | false;

/** Divides the budget by need, one kind of need at a time. */
export function shareBudget(budget: number, claims: readonly Claim[]): Share[] {
  const shares = claims.map((claim) => ({ claim, frames: claim.onScreen, checkpoints: 0 }));
  let left = shares.reduce((rest, share) => rest - share.frames, budget);

  type Ask = { share: (typeof shares)[number]; more: number };

  function asks(kind: keyof Share, wants: Wants): Ask[] {
    const all = shares.map((share) => ({ share, more: (wants(share.claim, share.frames) || 0) - share[kind] }));
    return all.filter(({ more }) => more > 0);
  }

  function give({ share, more }: Ask, kind: keyof Share, most: number, inPart: boolean): void {
    const room = Math.max(Math.floor(Math.min(share.claim.cap - share.frames - share.checkpoints, most)), 0);
    const given = more <= room ? more : inPart ? room : 0;
    share[kind] += given;
    left -= given;
  }

  /** Raises the shares toward what they want, by equal parts. What a small one leaves goes to the others. */
  function spread(kind: keyof Share, wants: Wants): void {
    const list = asks(kind, wants).sort((a, b) => a.more - b.more);
    list.forEach((ask, served) => give(ask, kind, left / (list.length - served), true));
  }

  /** Gives whole loops or nothing, first those that save the most decoding for each byte. */
  function keepWhole(qualifies: (claim: Claim) => boolean): void {
    const saving = ({ share, more }: Ask): number => share.claim.work / more;
    const list = asks('frames', (claim) => qualifies(claim) && claim.whole).sort((a, b) => saving(b) - saving(a));
    for (const ask of list) give(ask, 'frames', left, false);
  }

  // Unless it is told to, no one source takes more than half.
  const half = budget / 2;
  spread('frames', (claim) => claim.playing && claim.window);
  spread('frames', (claim) => claim.window);
  keepWhole((claim) => claim.insists);
  spread(
    'checkpoints',
    (claim) => claim.seeks && Math.min(claim.checkpoints, claim.whole > half ? budget * 0.75 : half / 4),
  );
  keepWhole((claim) => claim.playing && claim.whole <= half);
  keepWhole((claim) => claim.whole <= half);
  spread('frames', (claim) => claim.insists && claim.whole);
  spread('checkpoints', (claim, frames) => frames < claim.whole && Math.min(claim.checkpoints, budget * 0.75));
  return shares;
}
