import { rect, TAU, times } from '../drawing.js';

const [INK, SHELL, SHADE, SCREEN, GLOW, TRIM] = ['#241d4a', '#f1edff', '#b4abe0', '#33296e', '#6ff5d8', '#ff7a59'];

/** Boxes of `[x, y, width, height, fill]` with one outline round them all. */
const outlined = (...boxes) =>
  boxes.map(([x, y, w, h]) => rect(x - 1, y, w + 2, h, INK) + rect(x, y - 1, w, h + 2, INK)).join('') +
  boxes.map((box) => rect(...box)).join('');

const leg = (x, top, lift, fill) =>
  outlined([x, top, 2, Math.max(1, 29 - lift - top), fill], [x, 29 - lift, 4, 2, TRIM]);

/** `drop` lowers the body, `rise` lifts the whole robot, and a foot or hand is an offset from its place at rest. */
function drawPose({ drop = 0, rise = 0, feet = [0, 0, 0, 0], hand = [0, 0], eyes = 3, lamp = true }) {
  const y = drop - rise;
  const eye = (x) => rect(x, 14 + y - eyes, 2, eyes, GLOW);
  const [handX, handY] = [9 + hand[0], 23 + hand[1] + y];
  return [
    leg(17 + feet[2], 25 + y, feet[3] + rise, SHADE),
    outlined([21 - Math.max(0, hand[0]), 22 + y, 2, 2, SHADE]),
    leg(12 + feet[0], 25 + y, feet[1] + rise, SHELL),
    outlined([12, 18 + y, 8, 7, SHELL], [12, 24 + y, 8, 1, SHADE], [16, 20 + y, 3, 2, TRIM]),
    outlined([15, 5 + y, 1, 3, SHADE], [14, 3 + y, 3, 2, lamp ? '#ffd23f' : TRIM]),
    outlined([9, 8 + y, 14, 9, SHELL], [9, 16 + y, 14, 1, SHADE], [8, 11 + y, 2, 3, TRIM]),
    rect(13, 10 + y, 9, 5, SCREEN) + eye(15) + eye(19),
    outlined(
      [Math.round((handX + 10) / 2), Math.round((handY + 19 + y) / 2), 2, 2, SHADE],
      [handX, handY, 2, 2, SHELL],
    ),
  ].join('');
}

function stride(index) {
  const [swing, lift] = [Math.cos, Math.sin].map((curve) => curve((index / 8) * TAU));
  const feet = [2 + 4 * swing, Math.max(0, -2 * lift), -2 - 4 * swing, Math.max(0, 2 * lift)].map(Math.round);
  return { duration: 80, drop: index % 4 === 0 ? 1 : 0, feet, hand: [Math.round(2 - 3 * swing), -1] };
}

/** The robot's moves, which become the tags of its atlas. */
export const MOVES = [
  {
    name: 'idle',
    poses: [
      { duration: 400 },
      { duration: 400, drop: 1, lamp: false },
      { duration: 400 },
      { duration: 120, drop: 1, eyes: 1, lamp: false },
      { duration: 280, drop: 1, lamp: false },
    ],
  },
  { name: 'walk', poses: times(8, stride) },
  {
    name: 'jump',
    poses: [
      { duration: 110, drop: 2, eyes: 1 },
      { duration: 60, rise: 4, hand: [-2, -3] },
      { duration: 70, rise: 8, hand: [-4, -6], feet: [0, 1, 0, 1] },
      { duration: 140, rise: 10, hand: [-4, -8], feet: [-1, 2, 1, 2] },
      { duration: 70, rise: 8, hand: [-4, -8], feet: [-1, 0, 1, 0] },
      { duration: 60, rise: 4, hand: [-4, -6] },
      { duration: 110, drop: 2, eyes: 1 },
    ],
  },
  {
    name: 'wave',
    poses: [-4, -6, -8, -6].map((height) => ({ duration: 130, hand: [height === -8 ? -4 : -5, height], eyes: 2 })),
  },
];

const POSES = MOVES.flatMap(({ poses }) => poses);

export const robot = {
  width: 32,
  height: 40,
  /** The spot on the ground between its feet. */
  pivot: { x: 16, y: 40 },
  durations: POSES.map(({ duration }) => duration),
  draw: (_t, index) => `<g transform="translate(0 8)">${drawPose(POSES[index])}</g>`,
};
