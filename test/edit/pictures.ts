export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const CLEAR = [0, 0, 0, 0];

const LETTERS = { r: RED, g: GREEN, b: BLUE, w: WHITE, '.': CLEAR };

/** A picture whose colours come from `colorAt(x, y)`. */
export function paint(width, height, colorAt) {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let at = 0; at < width * height; at++) data.set(colorAt(at % width, Math.floor(at / width)), at * 4);
  return { width, height, data };
}

export const solid = (width, height, color) => paint(width, height, () => color);

/** A picture from letters, with a slash between rows: `'rg/b.'`. */
export function picture(text) {
  const rows = text.split('/');
  return paint(rows[0].length, rows.length, (x, y) => LETTERS[rows[y][x]]);
}

export const pixelAt = ({ width, data }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];

export const colorsOf = (pixels) => Array.from({ length: pixels.data.length / 4 }, (_, at) => pixelAt(pixels, at, 0));

/** The inverse of `picture`. Any clear pixel is a full stop, and any other colour a question mark. */
export function lettersOf(pixels) {
  const letters = colorsOf(pixels).map((color) =>
    color[3] === 0 ? '.' : (Object.keys(LETTERS).find((letter) => `${LETTERS[letter]}` === `${color}`) ?? '?'),
  );
  return letters
    .join('')
    .match(new RegExp(`.{${pixels.width}}`, 'g'))
    .join('/');
}

/** Every frame of a list or an opened image, as letters. */
export async function filmOf(frames) {
  const film = [];
  for await (const frame of frames) film.push(lettersOf(frame));
  return film;
}
