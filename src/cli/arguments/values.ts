import type { Color, Point, Rect, Size } from '../../edit/index.ts';

/** A kind of value that an option takes. */
export interface ValueKind<Value> {
  /** Ends the sentence "--option takes …". */
  expected: string;
  /** Undefined if the text is not of this kind. */
  read(text: string): Value | undefined;
}

/** In milliseconds. */
export interface TimeSpan {
  start: number;
  end: number;
}

/** A place in pixels, or as a share of the room that is left on each axis. */
export type Position = { pixels: Point } | { shares: Point };

const DECIMAL = String.raw`\d+\.?\d*|\.\d+`;
const BYTES_IN: Record<string, number> = { '': 1, k: 1e3, m: 1e6, ki: 2 ** 10, mi: 2 ** 20 };
const PLACES = ['top-left', 'top', 'top-right', 'left', 'center', 'right', 'bottom-left', 'bottom', 'bottom-right'];

/** `convert` gets the pattern's groups, if the whole text matches. */
function matching<Value>(
  expected: string,
  pattern: string,
  convert: (groups: string[]) => Value | undefined,
): ValueKind<Value> {
  return {
    expected,
    read(text) {
      const match = new RegExp(`^${pattern}$`, 'i').exec(text);
      return match ? convert(match.slice(1)) : undefined;
    },
  };
}

export function number(expected: string, isValid: (value: number) => boolean = () => true): ValueKind<number> {
  return matching(expected, `(-?(?:${DECIMAL}))`, ([text]) => (isValid(Number(text)) ? Number(text) : undefined));
}

export function wholeNumber(least: number, most = Infinity): ValueKind<number> {
  const range = most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
  return number(`a whole number ${range}`, (value) => Number.isSafeInteger(value) && value >= least && value <= most);
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): ValueKind<Choice> {
  return {
    expected: `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`,
    read: (text) => choices.find((choice) => choice === text.toLowerCase()),
  };
}

export const path: ValueKind<string> = { expected: "a file's name", read: (text) => text || undefined };

export const positive = number('a number above 0', (value) => value > 0);

export const share = number('a number from 0 to 1, such as 0.8', (value) => value >= 0 && value <= 1);

export const byteCount = matching('a size such as 500k or 2m', `(${DECIMAL}) ?([km]i?|)b?`, ([count, unit]) => {
  return Math.round(Number(count) * BYTES_IN[unit.toLowerCase()]) || undefined;
});

export const timeSpan = matching<TimeSpan>(
  'a start and a later end in seconds, such as 0.5-2, 1- or -3',
  `(${DECIMAL})?-(${DECIMAL})?`,
  ([start = 0, end = Infinity]) => {
    const span = { start: Number(start) * 1000, end: Number(end) * 1000 };
    return span.start < span.end ? span : undefined;
  },
);

export const size = matching<Size>('a size such as 320x240', String.raw`([1-9]\d*)x([1-9]\d*)`, (groups) => {
  const [width, height] = groups.map(Number);
  return { width, height };
});

export const rect = matching<Rect>(
  'x,y,width,height in pixels, such as 10,10,320,240',
  String.raw`(\d+),(\d+),([1-9]\d*),([1-9]\d*)`,
  (groups) => {
    const [x, y, width, height] = groups.map(Number);
    return { x, y, width, height };
  },
);

export const color = matching<Color>(
  "a colour such as '#fff' or '#ff880080'",
  '#?([\\da-f]{3,4}|[\\da-f]{6}|[\\da-f]{8})',
  ([digits]) => {
    const [red, green, blue, alpha = 255] = Buffer.from(
      digits.length > 4 ? digits : digits.replace(/./g, '$&$&'),
      'hex',
    );
    return [red, green, blue, alpha];
  },
);

export const position = matching<Position>(
  `x,y in pixels, ${oneOf(PLACES).expected}`,
  String.raw`(?:(-?\d+),(-?\d+)|(${PLACES.join('|')}))`,
  ([x, y, place]) => {
    if (!place) return { pixels: [Number(x), Number(y)] };
    const cell = PLACES.indexOf(place.toLowerCase());
    return { shares: [(cell % 3) / 2, Math.floor(cell / 3) / 2] };
  },
);
