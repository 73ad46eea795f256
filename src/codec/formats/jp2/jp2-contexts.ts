// A coefficient's state: which neighbours are significant, which of the nearest four are negative, and its own part.
export const NORTH = 1;
export const SOUTH = 2;
export const WEST = 4;
export const EAST = 8;
/** Turns one of those four into the bit that says that it is negative. */
export const NEGATIVE_SHIFT = 4;
export const NORTH_WEST = 0x100;
export const NORTH_EAST = 0x200;
export const SOUTH_WEST = 0x400;
export const SOUTH_EAST = 0x800;
export const NEIGHBOURS = 0xfff;
export const SIGNIFICANT = 0x1000;
export const REFINED = 0x2000;
/** It has had its bit of this plane. */
export const VISITED = 0x4000;

export const FIRST_REFINEMENT_CONTEXT = 14;
const FIRST_SIGN_CONTEXT = 9;

/** The contexts of T.800, tables D.1 to D.3, by the state of the neighbours. */
export interface ContextTables {
  /** For each kind of band. */
  significance: Uint8Array[];
  /** Twice the context, plus 1 where the decoded bit is the opposite of the sign. */
  sign: Uint8Array;
}

let tables: ContextTables | undefined;

export function contextTables(): ContextTables {
  return (tables ??= {
    significance: [0, 1, 2, 3].map((kind) =>
      new Uint8Array(NEIGHBOURS + 1).map((_, state) => significance(state, kind)),
    ),
    sign: new Uint8Array(256).map((_, state) => sign(state)),
  });
}

function significance(state: number, kind: number): number {
  const count = (...sides: number[]) => sides.filter((side) => state & side).length;
  const [across, down] = [count(WEST, EAST), count(NORTH, SOUTH)];
  const corners = count(NORTH_WEST, NORTH_EAST, SOUTH_WEST, SOUTH_EAST);
  if (kind === 3) return corners >= 3 ? 8 : corners * 3 + Math.min(across + down, corners === 2 ? 1 : 2);
  const [major, minor] = kind === 1 ? [down, across] : [across, down];
  if (major === 2) return 8;
  if (major === 1) return minor > 0 ? 7 : 5 + Math.min(corners, 1);
  return minor > 0 ? 2 + minor : Math.min(corners, 2);
}

function sign(state: number): number {
  const pull = (side: number) => (state & side ? (state & (side << NEGATIVE_SHIFT) ? -1 : 1) : 0);
  const lean = 3 * Math.sign(pull(WEST) + pull(EAST)) + Math.sign(pull(NORTH) + pull(SOUTH));
  return (FIRST_SIGN_CONTEXT + Math.abs(lean)) * 2 + (lean < 0 ? 1 : 0);
}
