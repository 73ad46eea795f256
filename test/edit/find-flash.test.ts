import { describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { findFlash, ImageFrames, quantize } from '../../src/edit/index.ts';
import { BLACK, CLEAR, frameOf, grey, inTurns, plainFrames, WHITE } from '../support/fixtures/flashes.ts';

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
  test('may be one picture, indexed frames, or nothing', async () => {
    expect(await findFlash(frameOf(() => WHITE))).toBeUndefined();
    expect(await kindOf(strobe().map((frame) => quantize(frame, { colors: 2 })))).toBe('general');
    expect(await findFlash([])).toBeUndefined();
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
