/** What one source asks for. All amounts are bytes. */
export interface Claim {
  /** The frames on screen, which it gets whatever the budget. */
  onScreen: number;
  /** Those, and enough frames ahead to play smoothly. */
  window: number;
  /** Every frame in play, or 0 if it is out of sight. */
  whole: number;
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

/** Divides the budget by need, one kind of need at a time. */
export function shareBudget(budget: number, claims: readonly Claim[]): Share[] {
  const shares = claims.map((claim) => ({ claim, frames: claim.onScreen, checkpoints: 0 }));
  let left = shares.reduce((rest, share) => rest - share.frames, budget);

  /** Raises each share toward what it wants, the smallest first: by equal parts, or all the way or not at all. */
  function grant(kind: keyof Share, wants: (claim: Claim, frames: number) => number | false, whole = false): void {
    const asks = shares
      .map((share) => ({ share, more: (wants(share.claim, share.frames) || 0) - share[kind] }))
      .filter(({ more }) => more > 0)
      .sort((a, b) => a.more - b.more);
    asks.forEach(({ share, more }, served) => {
      const room = Math.min(
        share.claim.cap - share.frames - share.checkpoints,
        left / (whole ? 1 : asks.length - served),
      );
      const given = whole && more > room ? 0 : Math.max(Math.min(more, Math.floor(room)), 0);
      share[kind] += given;
      left -= given;
    });
  }

  // Unless it is told to, no one source takes more than half.
  const half = budget / 2;
  grant('frames', (claim) => claim.playing && claim.window);
  grant('frames', (claim) => claim.window);
  grant('frames', (claim) => claim.insists && claim.whole, true);
  grant('checkpoints', (claim) => claim.seeks && Math.min(claim.checkpoints, claim.whole > half ? half : half / 4));
  grant('frames', (claim) => claim.playing && claim.whole <= half && claim.whole, true);
  grant('frames', (claim) => claim.whole <= half && claim.whole, true);
  grant('frames', (claim) => claim.insists && claim.whole);
  grant('checkpoints', (claim, frames) => frames < claim.whole && Math.min(claim.checkpoints, half));
  return shares;
}
