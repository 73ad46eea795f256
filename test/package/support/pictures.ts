// One animation of moving stripes, in three formats and as a sprite sheet.
import { BLUE, buildGif, GREEN, RED, WHITE } from '../../support/fixtures/gif.ts';
import { buildApng, buildPng } from '../../support/fixtures/png.ts';
import { buildAnimatedWebp } from '../../support/fixtures/webp.ts';

const SIZE = { width: 8, height: 6 };
const COLORS = [RED, GREEN, BLUE, WHITE];

const stripes = [0, 1, 2].map((shift) => {
  const indexOf = (x, y) => (x + 2 * y + shift) % COLORS.length;
  const indexes = Array.from({ length: SIZE.width * SIZE.height }, (_, at) =>
    indexOf(at % SIZE.width, Math.floor(at / SIZE.width)),
  );
  return { indexes, colorOf: (x, y) => [...COLORS[indexOf(x, y)], 255] };
});

/** Each frame's RGBA values, joined by commas. */
export const FRAMES = stripes.map(({ indexes }) => indexes.flatMap((index) => [...COLORS[index], 255]).join());

export const PICTURES = {
  'stripes.gif': buildGif({ ...SIZE, colors: COLORS, frames: stripes.map(({ indexes }) => ({ indexes, delay: 50 })) }),
  'stripes.webp': buildAnimatedWebp({ ...SIZE, frames: stripes.map(({ colorOf }) => ({ colorOf, duration: 50 })) }),
  'stripes.png': buildApng({ ...SIZE, frames: stripes.map(({ colorOf }) => ({ samples: colorOf, delay: [1, 20] })) }),
  'sheet.png': buildPng({
    width: SIZE.width,
    height: SIZE.height * stripes.length,
    samples: (x, y) => stripes[Math.floor(y / SIZE.height)].colorOf(x, y % SIZE.height),
  }),
};
