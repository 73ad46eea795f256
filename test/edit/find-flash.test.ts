import { describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { findFlash, ImageFrames, quantize } from '../../src/edit/index.ts';
import {
  BLACK,
  CLEAR,
  filmOf,
  frameOf,
  grey,
  inTurns,
  plainFrames,
  SMOOTH,
  wave,
  WHITE,
} from '../support/fixtures/flashes.ts';

const kindOf = async (frames, options = {}) => (await findFlash(frames, options))?.kind;
const strobe = (options = {}) => plainFrames([BLACK, WHITE], options);
const between = (first, second) => kindOf(plainFrames([first, second]));
const ONCE = { loop: false };

/** Two frames that differ where `isInside(x, y)`. */
const partly = (isInside, size, [first, second] = [BLACK, WHITE]) =>
  [first, second].map((color) => frameOf((x, y) => (isInside(x, y) ? color : first), size));

describe('rate', () => {
  test('a two-frame loop fails at 160 ms a frame and passes at 170', async () => {
    expect(await findFlash(strobe({ duration: 160 }))).toEqual({ kind: 'general', time: 160 });
    expect(await findFlash(strobe({ duration: 170 }))).toBeUndefined();
  });

  test('three flashes a second pass, whatever the rounding', async () => {
    expect(await kindOf(plainFrames(inTurns(60), { duration: 1000 / 6 }))).toBeUndefined();
  });

  test('seven transitions fail and six pass', async () => {
    expect(await kindOf(plainFrames(inTurns(8)), ONCE)).toBe('general');
    expect(await kindOf(plainFrames(inTurns(7)), ONCE)).toBeUndefined();
  });

  test('uneven delays count as they are, not by their mean', async () => {
    const burst = [3000, 50, 50, 50, 50, 50, 50, 3000];
    expect(await findFlash(plainFrames(inTurns(8), { duration: burst }))).toEqual({ kind: 'general', time: 3000 });
    expect(await kindOf(plainFrames(inTurns(4), { duration: [20, 20, 20, 950] }))).toBeUndefined();
  });

  test('a small blinker does not date a flash that comes later', async () => {
    const frames = Array.from({ length: 50 }, (_, index) => {
      const [blinker, rest] = [Math.floor(index / 3) % 2, index >= 40 && index % 2 === 0];
      return frameOf((x, y) => ((x < 8 && y < 8 ? blinker : rest) ? WHITE : BLACK), { duration: 50 });
    });
    expect(await findFlash(frames, ONCE)).toEqual({ kind: 'general', time: 2000 });
  });

  test('a frame that takes no time is never seen', async () => {
    expect(await kindOf(strobe({ duration: [100, 0] }))).toBeUndefined();
    expect(await kindOf(strobe({ duration: 0 }))).toBeUndefined();
  });
});

describe('loops', () => {
  test('a flash that spans the seam is found only in a loop', async () => {
    const frames = plainFrames(inTurns(8), { duration: [100, 100, 100, 5000, 100, 100, 100, 100] });
    expect(await findFlash(frames, { loop: true })).toEqual({ kind: 'general', time: 5300 });
    expect(await findFlash(frames, ONCE)).toBeUndefined();
  });

  test.each([
    [0, 'general'],
    [1, undefined],
    [3, undefined],
    [4, 'general'],
  ])('an image that plays %i times is judged so', async (loopCount, kind) => {
    const bytes = await encodeImage(strobe(), { format: 'gif', loopCount });
    expect(await kindOf(await openImage(bytes))).toBe(kind);
    expect(await kindOf(await ImageFrames.load(bytes))).toBe(kind);
    expect(await kindOf(await openImage(bytes), { loop: true })).toBe('general');
  });
});

describe('strength', () => {
  test('luminance must move by a tenth, from below 0.8', async () => {
    expect(await between(BLACK, grey(90))).toBe('general');
    expect(await between(BLACK, grey(88))).toBeUndefined();
    expect(await between(grey(230), WHITE)).toBe('general');
    expect(await between(grey(232), WHITE)).toBeUndefined();
  });

  test('small steps add up to a transition', async () => {
    const ramp = [100, 110, 120, 130, 140, 130, 120, 110].map(grey);
    expect(await kindOf(plainFrames(ramp, { duration: 20 }))).toBe('general');
  });

  test('saturated red fails against a colour of the same luminance', async () => {
    expect(await between([255, 0, 0], grey(127))).toBe('red');
    expect(await between([100, 0, 0], BLACK)).toBe('red');
    expect(await between([0, 0, 255], [0, 86, 0])).toBeUndefined();
    expect(await between([255, 0, 0], [230, 60, 0])).toBeUndefined();
  });

  test('the noise of a dark dither is not red', async () => {
    expect(await between([6, 0, 0], BLACK)).toBeUndefined();
    expect(await between([20, 0, 0], [10, 0, 0])).toBeUndefined();
  });

  test.each([0, 5, 10])('a red that fades out fails, though its frames miss black by %i ms', async (phase) => {
    const frames = filmOf((_, time) => [150 * wave(time + phase), 0, 0]);
    expect(await kindOf(frames, { width: 200 })).toBe('red');
  });
});

describe('area', () => {
  const wide = { width: 800, height: 260 };
  const square = (side, left) => (x, y) => x >= left && x < left + side && y >= left && y < left + side;

  test.each([0, 1, 2, 3])('a faint square at an offset of %i is measured to the pixel', async (offset) => {
    const faint = [grey(194), grey(210)];
    expect(await kindOf(partly(square(149, offset), {}, faint))).toBe('general');
    expect(await kindOf(partly(square(146, offset), {}, faint))).toBeUndefined();
  });

  test('the edges of faint areas that flash one frame apart count too', async () => {
    const stripes = (width) =>
      [0, 1, 2, 3].map((index) => {
        const isLit = (x, y) => x % 20 >= 2 && x % 20 < 2 + width && (index + (y < 100 ? 0 : 1)) % 4 < 2;
        return frameOf((x, y) => grey(isLit(x, y) ? 210 : 194), { duration: 50 });
      });
    expect(await kindOf(stripes(11))).toBe('general');
    expect(await kindOf(stripes(10))).toBeUndefined();
  });

  test('the smooth strobe of a gradient is found at full size', async () => {
    const frames = Array.from({ length: 10 }, (_, index) =>
      frameOf((x) => SMOOTH.general(x / 199, wave(index * 20)), { duration: 20 }),
    );
    expect(await findFlash(frames)).toEqual({ kind: 'general', time: 60 });
  });

  test('pieces add up within one window only', async () => {
    const pieces = (gap) => (x, y) => y < 120 && (x < 100 || (x >= 100 + gap && x < 200 + gap));
    expect(await kindOf(partly(pieces(140), wide))).toBe('general');
    expect(await kindOf(partly(pieces(300), wide))).toBeUndefined();
  });

  test('the width shown decides', async () => {
    expect(await kindOf(strobe(), { width: 148 })).toBe('general');
    expect(await kindOf(strobe(), { width: 147 })).toBeUndefined();
    expect(await kindOf(strobe({ width: 1, height: 1 }), { width: 300 })).toBe('general');
    expect(await kindOf(strobe({ width: 2000, height: 60 }))).toBeUndefined();
    expect(await kindOf(partly(square(80, 0), {}), { width: 400 })).toBe('general');
  });

  test('a balanced pattern is exempt while it is shown fine', async () => {
    const checks = (side) =>
      [0, 1].map((phase) => frameOf((x, y) => inTurns(2)[(Math.floor(x / side) + Math.floor(y / side) + phase) % 2]));
    for (const width of [160, 200, 240, 300, 400]) expect(await kindOf(checks(1), { width })).toBeUndefined();
    expect(await kindOf(checks(2))).toBeUndefined();
    expect(await kindOf(checks(8))).toBe('general');
    expect(await kindOf(checks(1), { width: 1600 })).toBe('general');
  });

  test('a fine pattern that does not balance out fails', async () => {
    expect(await kindOf(partly((x, y) => (x + y) % 2 === 0, {}))).toBe('general');
  });
});

describe.each([
  ['general', [BLACK, WHITE]],
  ['red', [grey(127), [255, 0, 0]]],
])('%s flashes that are out of step', (kind, [off, on]) => {
  const find = (colorAt, { loop = false, ...film } = {}) => findFlash(filmOf(colorAt, film), { width: 200, loop });
  const smooth = SMOOTH[kind];
  /** The colour of an area that makes `count` transitions, `gap` apart. */
  const burst = (time, start, gap, count = 8) =>
    time >= start && Math.min(Math.floor((time - start) / gap), count - 1) % 2 === 0 ? on : off;
  /** Each half is too small to fail alone. */
  const halves = (left, right) => (x, time) => (x < 0.5 ? left(time) : right(time));

  test.each([10, 12, 24, 30, 50, 60, 120])('a smooth strobe is found at %i frames a second', async (rate) => {
    for (const phase of [0, 15, 80, 110]) {
      const colorAt = (x, time) => smooth(x, time < 500 ? 0 : wave(time - 500 + phase, rate === 12 ? 4 : 5));
      const flash = await find(colorAt, { delays: [1000 / rate] });
      expect(flash, `phase ${phase}`).toEqual({ kind, time: expect.toSatisfy((time) => time >= 500 && time <= 700) });
    }
  });

  test('a smooth strobe is found with uneven delays', async () => {
    expect(await find((x, time) => smooth(x, wave(time)), { delays: [10, 30, 20, 10, 40] })).toMatchObject({ kind });
  });

  test('a smooth strobe fails just over three a second, and passes at three', async () => {
    const at = (rate) => find((x, time) => smooth(x, wave(time, rate)), { delays: [1000 / 120] });
    expect(await at(3.1)).toMatchObject({ kind });
    expect(await at(3)).toBeUndefined();
  });

  test('a smooth strobe that spans the seam is found only in a loop', async () => {
    const colorAt = (x, time) => smooth(x, time < 400 || time >= 2600 ? wave(time) : 0);
    const time = expect.toSatisfy((each) => each >= 2600 && each <= 2700);
    expect(await find(colorAt, { length: 3000, loop: true })).toEqual({ kind, time });
    expect(await find(colorAt, { length: 3000 })).toBeUndefined();
  });

  test.each([
    [10, 100],
    [20, 20],
    [20, 100],
    [40, 160],
    [100, 100],
  ])('areas one frame of %i ms apart add up, with transitions %i ms apart', async (delay, gap) => {
    const colorAt = halves(
      (time) => burst(time, 400, gap),
      (time) => burst(time, 400 + delay, gap),
    );
    expect(await find(colorAt, { delays: [delay] })).toEqual({ kind, time: 400 });
  });

  test('areas one frame apart add up if that frame is long', async () => {
    const colorAt = halves(
      (time) => burst(time, 20, 20, 7),
      (time) => burst(time, 40, 20, time < 500 ? 6 : 7),
    );
    expect(await find(colorAt, { delays: [...Array(7).fill(20), 600] })).toEqual({ kind, time: 20 });
  });

  test('pulses that sweep across add up', async () => {
    expect(await find((x, time) => ((time + 300 * x) % 300 < 40 ? on : off))).toMatchObject({ kind });
  });

  test.each([
    [20, 20, 20],
    [100, 100, 100],
    [20, 140, 20],
    [160, 20, 300],
  ])('a burst at %i ms a transition and one at %i that starts %i later do not add up', async (first, second, wait) => {
    const colorAt = halves(
      (time) => burst(time, 100, first),
      (time) => burst(time, 100 + 7 * first + wait, second),
    );
    expect(await find(colorAt, { length: 3000 })).toBeUndefined();
  });

  test('an area that has long been blinking dates the flash at most a second before another joins it', async () => {
    const colorAt = halves(
      (time) => burst(time, 0, 100, Infinity),
      (time) => burst(time, 3020, 100),
    );
    const time = expect.toSatisfy((each) => each >= 2020 && each <= 3020);
    expect(await find(colorAt, { length: 4000 })).toEqual({ kind, time });
  });
});

describe('transparency', () => {
  test('is judged on white and on black', async () => {
    expect(await between(CLEAR, BLACK)).toBe('general');
    expect(await between(CLEAR, WHITE)).toBe('general');
    expect(await between(CLEAR, [255, 255, 255, 20])).toBeUndefined();
  });

  test('the colour of a clear pixel is not seen', async () => {
    expect(await between(CLEAR, [255, 0, 0, 0])).toBeUndefined();
  });

  test('transitions made before the first clear pixel still count', async () => {
    expect(await kindOf(plainFrames([...inTurns(7), CLEAR]), ONCE)).toBe('general');
  });
});

describe('input', () => {
  test('may be one picture, indexed frames, or an empty list', async () => {
    expect(await findFlash(frameOf(() => WHITE))).toBeUndefined();
    expect(await kindOf(strobe().map((frame) => quantize(frame, { colors: 2 })))).toBe('general');
    expect(await findFlash([])).toBeUndefined();
  });

  test('frames that were used up before the search get no verdict', async () => {
    const frames = strobe().values();
    await encodeImage(frames, { format: 'gif' });
    await expect(findFlash(frames)).rejects.toThrow(/no frames to check/);
  });

  test('an endless stream is read only as far as its flash, and may reuse its buffer', async () => {
    const frame = frameOf(() => BLACK);
    let count = 0;
    async function* endless() {
      for (; ; count++) {
        new Uint32Array(frame.data.buffer).fill(count >= 50 && count % 2 === 0 ? 0xffffffff : 0xff000000);
        yield frame;
      }
    }
    expect(await findFlash(endless())).toEqual({ kind: 'general', time: 5000 });
    expect(count).toBe(56);
  });

  test('memory does not grow with the number of frames', async () => {
    const { Instance } = WebAssembly;
    let memory;
    WebAssembly.Instance = class extends Instance {
      constructor(module) {
        super(module);
        ({ memory } = this.exports);
      }
    };
    const bytesFor = async (count) => {
      await findFlash(plainFrames(Array(count).fill(WHITE)));
      return memory.buffer.byteLength;
    };
    try {
      expect(await bytesFor(400)).toBe(await bytesFor(20));
    } finally {
      WebAssembly.Instance = Instance;
    }
  });

  test('an abort rejects with its reason, even while the source is stuck', async () => {
    const controller = new AbortController();
    const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    const search = findFlash(stuck, { signal: controller.signal });
    controller.abort('enough');
    await expect(search).rejects.toBe('enough');
  });

  test('mistakes are named', async () => {
    await expect(findFlash(new Uint8Array(9))).rejects.toThrow(/openImage/);
    await expect(findFlash(strobe(), { width: 0 })).rejects.toThrow(RangeError);
    await expect(findFlash(strobe(), { loop: 3 })).rejects.toThrow(/loop/);
    await expect(findFlash([...strobe(), ...strobe({ width: 300 })])).rejects.toThrow(/one size/);
  });
});
