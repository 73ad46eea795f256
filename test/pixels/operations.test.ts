import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { crop } from '../../src/pixels/geometry/crop.ts';
import { flip } from '../../src/pixels/geometry/flip.ts';
import { overlay } from '../../src/pixels/geometry/overlay.ts';
import { pad } from '../../src/pixels/geometry/pad.ts';
import { resize } from '../../src/pixels/geometry/resize.ts';
import { rotate, transform } from '../../src/pixels/warp/transform.ts';
import { CLEAR, colorsOf, lettersOf, paint, picture, pixelAt, RED, solid, WHITE } from '../edit/pictures.ts';

const SAMPLE = picture('rgb/w.r');
const IDENTITY = [1, 0, 0, 1, 0, 0];
const checkerboard = (side) => paint(side, side, (x, y) => ((x + y) % 2 ? WHITE : [0, 0, 0, 255]));

const anyPicture = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 9 }))
  .chain(([width, height]) =>
    fc
      .uint8ClampedArray({ minLength: width * height * 4, maxLength: width * height * 4 })
      .map((data) => ({ width, height, data })),
  );

const OPERATIONS = {
  crop: (pixels) => crop(pixels, { x: 0, y: 0, width: 3, height: 2 }),
  flip: (pixels) => flip(pixels, 'vertical'),
  overlay: (pixels) => overlay(pixels, pixels, { x: 1 }),
  pad: (pixels) => pad(pixels, { width: 3 }),
  resize: (pixels) => resize(pixels, { width: 3 }),
  rotate: (pixels) => rotate(pixels, 0),
  transform: (pixels) => transform(pixels, IDENTITY),
};

describe.each(Object.entries(OPERATIONS))('%s', (_name, operation) => {
  test('gives new pixels and keeps the duration', () => {
    const frame = { ...picture('rgb/w.r'), duration: 70 };
    const result = operation(frame);
    result.data.fill(9);
    expect(result.duration).toBe(70);
    expect(frame.data).toEqual(SAMPLE.data);
  });

  test('takes bytes that are not aligned', () => {
    const data = Buffer.from([0, ...SAMPLE.data]).subarray(1);
    expect(operation({ ...SAMPLE, data })).toEqual(operation(SAMPLE));
  });

  test('refuses a buffer of the wrong length', () => {
    expect(() => operation({ ...SAMPLE, height: 3 })).toThrow(/36 bytes, not 24/);
  });
});

test('crop copies a rectangle, and refuses one that is empty or reaches outside', () => {
  expect(lettersOf(crop(SAMPLE, { x: 1, y: 0, width: 2, height: 2 }))).toBe('gb/.r');
  expect(() => crop(SAMPLE, { x: 2, y: 0, width: 2, height: 1 })).toThrow(/outside the 3×2 picture/);
  expect(() => crop(SAMPLE, { x: -1, y: 0, width: 2, height: 1 })).toThrow(RangeError);
  expect(() => crop(SAMPLE, { x: 0.5, y: 0, width: 2, height: 1 })).toThrow(RangeError);
  expect(() => crop(SAMPLE, { x: 0, y: 0, width: 0, height: 1 })).toThrow(RangeError);
});

test('flip mirrors along either axis, and needs one', () => {
  expect(lettersOf(flip(SAMPLE, 'horizontal'))).toBe('bgr/r.w');
  expect(lettersOf(flip(SAMPLE, 'vertical'))).toBe('w.r/rgb');
  expect(() => flip(SAMPLE)).toThrow(/'horizontal', 'vertical'/);
});

describe('pad', () => {
  test('centres the picture, and colours only the margins', () => {
    expect(lettersOf(pad(SAMPLE, { width: 6 }))).toBe('.rgb../.w.r..');
    expect(lettersOf(pad(SAMPLE, { height: 4, background: RED }))).toBe('rrr/rgb/w.r/rrr');
  });

  test('refuses a smaller size, no size and a misspelt option', () => {
    expect(() => pad(SAMPLE, { width: 2, height: 9 })).toThrow(/3×2 cannot be padded to 2×9/);
    expect(() => pad(SAMPLE)).toThrow(/Give the size/);
    expect(() => pad(SAMPLE, { width: 4, height: 4, color: RED })).toThrow(/no 'color'/);
  });
});

describe('overlay', () => {
  test.each([
    [undefined, 'bgb/ggr'],
    [{ x: 2, y: 1 }, 'rgb/w.b'],
    [{ x: -1, y: -1 }, 'ggb/w.r'],
    [{ x: 9, y: -9 }, 'rgb/w.r'],
  ])('at %o draws what lies on the picture', (options, letters) => {
    expect(lettersOf(overlay(SAMPLE, picture('b./gg'), options))).toBe(letters);
  });

  test('fades a copy of the top picture by its opacity', () => {
    const top = solid(2, 1, RED);
    const result = overlay(picture('w.'), top, { opacity: 0.2 });
    expect([...result.data]).toEqual([255, 204, 204, 255, 255, 0, 0, 51]);
    expect(top).toEqual(solid(2, 1, RED));
  });

  test('refuses bad options', () => {
    expect(() => overlay(SAMPLE, SAMPLE, { x: 0.5 })).toThrow(/x must be a whole number/);
    expect(() => overlay(SAMPLE, SAMPLE, { opacity: 50 })).toThrow(/from 0 to 1/);
    expect(() => overlay(SAMPLE, SAMPLE, { left: 1 })).toThrow(/no 'left'/);
  });
});

describe('resize', () => {
  test('fits a box by stretching, by staying inside or by covering it', () => {
    const fitted = (fit) => lettersOf(resize(picture('rggb/rwwb'), { width: 4, height: 4, filter: 'nearest', fit }));
    expect(fitted('fill')).toBe('rggb/rggb/rwwb/rwwb');
    expect(fitted('inside')).toBe('rggb/rwwb');
    expect(fitted('cover')).toBe('gggg/gggg/wwww/wwww');
    expect(() => fitted('contain')).toThrow(/'fill', 'inside', 'cover'/);
  });

  test.each(['inside', 'cover'])('with one side, %s changes nothing', (fit) => {
    expect(resize(SAMPLE, { width: 2, fit })).toEqual(resize(SAMPLE, { width: 2 }));
  });

  test('keeps the proportions when given one side', () => {
    expect(resize(solid(40, 30, RED), { width: 20 })).toMatchObject({ width: 20, height: 15 });
    expect(resize(solid(40, 30, RED), { height: 3 })).toMatchObject({ width: 4, height: 3 });
    expect(resize(solid(40, 2, RED), { width: 2 })).toMatchObject({ width: 2, height: 1 });
  });

  test('nearest repeats pixels exactly', () => {
    expect(lettersOf(resize(picture('rg/b.'), { width: 4, filter: 'nearest' }))).toBe('rrgg/rrgg/bb../bb..');
  });

  test('keeps a flat colour at any size', () => {
    const side = fc.integer({ min: 1, max: 24 });
    const color = [10, 200, 77, 130];
    const property = fc.property(side, side, side, side, (a, b, width, height) => {
      expect(resize(solid(a, b, color), { width, height })).toEqual(solid(width, height, color));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('averages fine detail when it shrinks', () => {
    for (const [grey] of colorsOf(resize(checkerboard(60), { width: 7 })))
      expect(Math.abs(grey - 127.5)).toBeLessThan(2);
  });

  test('agrees with the cubic filter of libvips', async () => {
    const wave = (at) => 128 + 100 * Math.sin(at);
    const source = paint(90, 60, (x, y) => [wave(x / 5), wave(y / 4), wave((x + y) / 7), 255]);
    const theirs = await sharp(source.data, { raw: { width: 90, height: 60, channels: 4 } })
      .resize(60, 40, { kernel: 'cubic' })
      .raw()
      .toBuffer();
    const errors = resize(source, { width: 60 }).data.map((value, at) => Math.abs(value - theirs[at]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(2);
  });

  test('refuses bad sizes and filters before it allocates', () => {
    expect(() => resize(SAMPLE, {})).toThrow(TypeError);
    expect(() => resize(SAMPLE, { width: 0 })).toThrow(RangeError);
    expect(() => resize(SAMPLE, { width: 2.5 })).toThrow(RangeError);
    expect(() => resize(SAMPLE, { width: 2, filter: 'best' })).toThrow(/'nearest', 'smooth'/);
    expect(() => resize(SAMPLE, { width: 1e6 })).toThrow(/over the limit/);
  });
});

test.each([
  ['shrinking', (pixels) => resize(pixels, { width: 5 })],
  ['enlarging', (pixels) => resize(pixels, { width: 37 })],
  ['rotating', (pixels) => rotate(pixels, 30)],
])('%s leaves no dark fringe at a transparent edge', (_name, operation) => {
  const colors = colorsOf(operation(paint(16, 16, (x) => (x < 7 ? RED : CLEAR))));
  expect(colors.some(([, , , alpha]) => alpha > 0 && alpha < 255)).toBe(true);
  for (const color of colors) if (color[3] > 0) expect(color.slice(0, 3)).toEqual([255, 0, 0]);
});

describe('rotate', () => {
  test.each([
    [90, 'wr/.g/rb'],
    [180, 'r.w/bgr'],
    [270, 'br/g./rw'],
    [-90, 'br/g./rw'],
    [720, 'rgb/w.r'],
  ])('turns clockwise by %i degrees exactly', (degrees, letters) => {
    expect(lettersOf(rotate(SAMPLE, degrees))).toBe(letters);
  });

  test('other angles turn the same way as right angles', () => {
    const turned = rotate(picture('rrggg/rrggg/bbwww'), 89, { filter: 'nearest', crop: true });
    expect(lettersOf(turned)).toBe('.brr./.wgg./.wgg.');
  });

  test('grows to fit, keeps the area and fills the corners', () => {
    const turned = rotate(solid(40, 20, RED), 45);
    expect(turned).toMatchObject({ width: 43, height: 43 });
    expect(colorsOf(turned).reduce((area, color) => area + color[3] / 255, 0)).toBeCloseTo(800, -1);
    expect(pixelAt(rotate(solid(40, 20, RED), 45, { background: WHITE }), 0, 0)).toEqual(WHITE);
  });

  test('refuses an angle that is no number', () => {
    expect(() => rotate(SAMPLE, NaN)).toThrow(RangeError);
  });
});

describe('transform', () => {
  test('matrices that only reorder pixels are exact', () => {
    const property = fc.property(anyPicture, (pixels) => {
      expect(transform(pixels, IDENTITY)).toEqual({ ...pixels });
      expect(transform(pixels, [-1, 0, 0, 1, 0, 0])).toEqual(flip(pixels, 'horizontal'));
      expect(transform(pixels, { a: 0, b: 1, c: -1, d: 0, e: 5, f: -3 })).toEqual(rotate(pixels, 90));
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  test('with crop, a move shifts the picture within its frame', () => {
    expect(lettersOf(transform(SAMPLE, [1, 0, 0, 1, 1, 0], { crop: true }))).toBe('.rg/.w.');
  });

  test('enlarging keeps the edges opaque, and shrinking averages', () => {
    expect(transform(solid(2, 2, RED), [3, 0, 0, 2, 0, 0])).toEqual(solid(6, 4, RED));
    const shrunk = transform(checkerboard(50), [0.2, 0, 0, 0.2, 0, 0]);
    for (const [grey] of colorsOf(shrunk)) expect(Math.abs(grey - 127.5)).toBeLessThan(8);
  });

  test('refuses a matrix that is malformed, flat or too large', () => {
    expect(() => transform(SAMPLE, [1, 0, 0, 1])).toThrow(TypeError);
    expect(() => transform(SAMPLE, [1, 2, 2, 4, 0, 0])).toThrow(/flattens/);
    expect(() => transform(SAMPLE, [1e5, 0, 0, 1e5, 0, 0])).toThrow(/over the limit/);
  });
});
