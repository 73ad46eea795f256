import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { defer } from '../../../src/base/defer.ts';
import { nextTask } from '../../../src/base/next-task.ts';
import { encodeImage } from '../../../src/codec/index.ts';
import { ImageFrames } from '../../../src/edit/index.ts';
import { frameSequence, spriteSheet } from '../../../src/player/index.ts';
import { isOldest } from '../../support/features.ts';
import {
  BLACK,
  calm,
  CLEAR,
  filmOf,
  frameOf,
  grey,
  inTurns,
  plainFrames,
  plainGif,
  SMOOTH,
  wave,
  WHITE,
} from '../../support/fixtures/flashes.ts';
import { serve } from '../../support/served.ts';
import { createStage, DECODERS, trackBitmaps } from '../../support/stage.ts';
import { wait } from '../../support/view.ts';

const { workers: runningWorkers } = trackBitmaps();
const STROBE = plainGif(inTurns(2));

/** A guarded player on a canvas of 200 × 200, with every frame that it has painted. */
function show(stage, source, { size = 200, ...options } = {}) {
  const canvas = stage.createCanvas();
  const resize = (side) => Object.assign(canvas.style, { width: `${side}px`, height: `${side}px` });
  resize(size);
  const player = stage.create(source, { flashGuard: true, ...options });
  const painted = [];
  player.subscribe(({ status, frame }) => status === 'ready' && painted.at(-1) !== frame && painted.push(frame));
  player.attach(canvas);
  return {
    player,
    canvas,
    painted,
    /** Moves the clock until the state matches. */
    reach: (state) =>
      vi.waitFor(
        async () => {
          await stage.clock.advance(100);
          expect(player.getState()).toMatchObject(state);
        },
        { timeout: 20_000, interval: 1 },
      ),
    resize(side) {
      resize(side);
      stage.see(canvas, { box: { width: side, height: side } });
    },
  };
}

const newStage = (settings = {}) => createStage({ frameTime: 20, ...settings });
const start = (source, options = {}, settings = {}) => {
  const stage = newStage(settings);
  return { stage, ...show(stage, source, options) };
};
const HELD = { flashing: true, playing: false, buffering: false };
const PLAYS = { flashing: false, playing: true };
const sourceOf = (frames, frame = (index) => frames[index]) => ({
  ...{ width: frames[0].width, height: frames[0].height, frame },
  durations: frames.map(({ duration }) => duration),
});
/** The requests of scans. Where the kernel cannot run, a scan is on the page, and asks for its frames aside. */
const scansIn = ({ requests }) => requests.filter(({ scan, purpose }) => scan?.steps.length || purpose === 'aside');

describe.each(DECODERS)('a file decoded $where', ({ workers }) => {
  test('a strobe paints only its first frame, until an explicit play after the verdict', async () => {
    const { stage, player, canvas, painted, reach } = start(STROBE, {}, { workers });
    player.play();
    await reach(HELD);
    await stage.clock.advance(2000);
    expect(painted).toEqual([0]);
    expect([...canvas.getContext('2d').getImageData(0, 0, 1, 1).data]).toEqual([0, 0, 0, 255]);
    player.play();
    await reach({ flashing: true, playing: true, frame: 1 });
  });

  test('play stops before flashing that comes late', async () => {
    const { painted, reach } = start(plainGif([...calm(40), ...inTurns(10, WHITE, BLACK)]), {}, { workers });
    await reach(HELD);
    expect(Math.max(...painted)).toBeGreaterThan(20);
    expect(Math.max(...painted)).toBeLessThan(40);
  });

  test.each([
    ['a smooth strobe', (x, time) => SMOOTH.general(x, wave(time))],
    ['a smooth red strobe', (x, time) => SMOOTH.red(x, wave(time))],
    ['slow halves a frame apart', (x, time) => ((time + (x < 0.5 ? 0 : 300)) % 320 < 160 ? WHITE : BLACK)],
  ])('play stops before %s', async (_, colorAt) => {
    const frames = filmOf((x, time) => (time < 1600 ? grey(60) : colorAt(x, time - 1600)), { length: 3000 });
    const { player, reach } = start(await encodeImage(frames, { format: 'png' }), {}, { workers });
    await reach(HELD);
    expect(player.getState().time).toBeLessThan(1600);
  });

  test.each([
    ['kept whole', 2 ** 20],
    ['too long to keep', 64 * 256],
  ])('a calm loop that is %s plays through, and each frame is decoded once', async (_, budget) => {
    const { stage, painted, reach } = start(plainGif(calm(60)), {}, { workers, budget });
    await reach({ ...PLAYS, frame: 50 });
    expect(painted).toEqual([...Array(51).keys()]);
    const decoded = stage.requests.flatMap(({ indexes }) => indexes).filter((index) => index > 0);
    expect(decoded).toEqual([...new Set(decoded)]);
    const scans = scansIn(stage).length;
    await reach({ frame: 20 });
    expect(scansIn(stage)).toHaveLength(scans);
  });
});

test('the guard is off by default, and follows the page and the option', async () => {
  const { stage, player, reach } = start(STROBE, { flashGuard: undefined });
  await reach({ playing: true, frame: 1, flashing: undefined });
  stage.page.set({ flashGuard: true });
  await reach(HELD);
  player.update({ flashGuard: false });
  await reach({ playing: true, buffering: false, flashing: undefined });
});

test('while a file downloads, play stays a second behind what has arrived', async () => {
  const bytes = plainGif([...calm(30), ...inTurns(10, WHITE, BLACK)]);
  const file = await serve(bytes, { holdAt: plainGif(calm(30)).length - 1 });
  const { stage, player, painted, reach } = start(file.url);
  await reach({ frame: 20, buffering: true });
  await stage.clock.advance(2000);
  expect(player.getState()).toMatchObject({ frame: 20, playing: true, flashing: undefined });
  await file.release();
  await reach(HELD);
  expect(Math.max(...painted)).toBeLessThan(30);
});

test('a late tick skips no further than what is checked', async () => {
  const gate = defer();
  const frames = plainFrames([...calm(30), ...inTurns(10, WHITE, BLACK)], { width: 4, height: 4 });
  const source = sourceOf(frames, async (index) => (index >= 25 && (await gate.promise), frames[index]));
  const stage = createStage({ frameTime: 3200, waitForDecoding: false });
  const { painted, reach } = show(stage, source);
  await reach({ buffering: true, frame: expect.toSatisfy((frame) => frame >= 10) });
  expect(Math.max(...painted)).toBeLessThanOrEqual(15);
  gate.resolve();
});

describe('the verdict follows', () => {
  test('the size, and a view too small to fail costs no scan', async () => {
    const { stage, player, reach, resize } = start(STROBE, { size: 140 });
    await reach({ ...PLAYS, frame: 1 });
    expect(scansIn(stage)).toEqual([]);
    resize(300);
    const { frame } = player.getState();
    await reach({ ...HELD, frame });
    resize(100);
    await reach(PLAYS);
  });

  test('object-fit and transforms', async () => {
    const stage = newStage();
    const [fitted, enlarged] = [show(stage, STROBE), show(stage, STROBE, { size: 100 })];
    fitted.canvas.style.cssText = 'width: 400px; height: 100px; object-fit: contain';
    enlarged.canvas.style.transform = 'scale(3)';
    await fitted.reach(PLAYS);
    await enlarged.reach(HELD);
    expect(enlarged.painted).toEqual([0]);
  });

  test.each([
    ['object-fit', 'width: 900px; height: 120px; object-fit: contain', { objectFit: 'cover' }],
    ['transform', 'width: 100px; height: 100px', { transform: 'scale(6)' }],
  ])('a new %s, of which no observer tells, within three frames', async (_, style, change) => {
    const { canvas, painted, reach } = start(STROBE);
    canvas.style.cssText = style;
    await reach({ ...PLAYS, frame: 1 });
    Object.assign(canvas.style, change);
    const before = painted.length;
    await reach(HELD);
    expect(painted.length - before).toBeLessThanOrEqual(3);
  });

  test.each([
    ['object-fit', 'width: 900px; height: 120px; object-fit: contain', 'objectFit', 'cover'],
    ['transform', 'width: 100px; height: 100px', 'transform', 'scale(6)'],
  ])('a new %s of a held view, though its box stays', async (_, style, property, large) => {
    const { canvas, reach } = start(STROBE);
    canvas.style.cssText = style;
    const small = canvas.style[property];
    canvas.style[property] = large;
    await reach(HELD);
    canvas.style[property] = small;
    await reach(PLAYS);
    canvas.style[property] = large;
    await reach(HELD);
  });

  test('the largest size of a held view that pulses, and only while it is there to be seen', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const { stage, player, canvas, painted } = start(STROBE, { size: 100 });
    canvas.style.transform = 'scale(4)';
    while (!player.getState().flashing) await stage.clock.advance(100);
    for (const scale of [1, 4, 1.2, 1, 3]) {
      canvas.style.transform = `scale(${scale})`;
      vi.advanceTimersToNextTimer();
      await stage.clock.advance(300);
    }
    expect(painted).toEqual([0]);
    stage.see(canvas, { visible: false });
    expect(vi.getTimerCount()).toBe(0);
    stage.see(canvas, { visible: true });
    expect(vi.getTimerCount()).toBe(1);
    player.destroy();
    expect(vi.getTimerCount()).toBe(0);
  });

  test('a transform that came while it was paused, before it moves', async () => {
    const { player, canvas, painted, reach } = start(STROBE, { size: 100, autoPlay: false });
    await reach({ flashing: false });
    canvas.style.transform = 'scale(4)';
    player.play();
    await reach(HELD);
    expect(painted).toEqual([0]);
  });

  test('a new box of a held view, whose magnification has gone unreported', async () => {
    const { stage, canvas, reach, resize } = start(STROBE, { size: 100 });
    canvas.style.transform = 'scale(4)';
    await wait(() => stage.see(canvas, { magnification: 4 }));
    await reach(HELD);
    canvas.style.transform = '';
    resize(110);
    await reach(PLAYS);
  });

  test('a replay straight after the end, which makes a loop', async () => {
    const { player, painted, reach } = start(STROBE, { loopCount: 1, onEnd: () => player.play() });
    await reach(HELD);
    expect(painted).toEqual([0, 1, 0]);
  });

  test('the rate', async () => {
    const { player, reach } = start(plainGif(inTurns(2), { delay: 200 }));
    await reach(PLAYS);
    player.update({ playbackRate: 2 });
    const { frame } = player.getState();
    await reach({ ...HELD, frame });
    player.update({ playbackRate: 0.5 });
    await reach(PLAYS);
  });

  test('the direction', async () => {
    // Forward it has four transitions a play. Turning round shows them again at once.
    const colors = [BLACK, BLACK, BLACK, BLACK, BLACK, BLACK, BLACK, BLACK, BLACK, WHITE, BLACK, WHITE, BLACK];
    const { player, reach } = start(plainGif(colors));
    await reach(PLAYS);
    player.update({ direction: 'alternate' });
    await reach(HELD);
    player.update({ direction: 'reverse' });
    await reach(PLAYS);
  });

  test('the segment', async () => {
    const { player, reach } = start(plainGif([...calm(20), WHITE, BLACK]));
    await reach(PLAYS);
    player.update({ segment: [20, 21] });
    await reach({ ...HELD, frame: 20 });
  });

  test('the number of plays', async () => {
    const { player, reach } = start(STROBE, { loopCount: 2 });
    await reach({ flashing: false, ended: true });
    player.update({ loopCount: 0 });
    await reach(HELD);
  });

  test('a seek into frames that are not checked', async () => {
    const { player, painted, reach } = start(plainGif([...calm(100), ...inTurns(10, WHITE, BLACK)]));
    await reach({ frame: 2 });
    await player.seek(100);
    await reach(HELD);
    expect(painted.at(-1)).toBe(100);
  });

  test('the source, and playing one anyway does not let the next play', async () => {
    const { player, reach } = start(STROBE);
    await reach(HELD);
    player.play();
    player.setSource(plainGif(inTurns(4)));
    await reach({ ...HELD, frameCount: 4, frame: 0 });
    player.setSource(plainGif(calm(3)));
    await reach({ ...PLAYS, frameCount: 3 });
  });
});

test('views with one verdict share one scan', async () => {
  const stage = newStage();
  const { url } = await serve(plainGif(calm(30)));
  const views = [show(stage, url), show(stage, url)];
  for (const { reach } of views) await reach(PLAYS);
  await show(stage, url).reach(PLAYS);
  expect(new Set(scansIn(stage).map(({ signal }) => signal)).size).toBe(1);
});

test('a paused player learns of flashing at its start, and one off screen scans nothing', async () => {
  const stage = newStage();
  const hidden = show(stage, plainGif(inTurns(4)));
  await wait(() => stage.see(hidden.canvas, { visible: false }));
  await hidden.reach({ status: 'ready' });
  await stage.clock.advance(500);
  expect(hidden.player.getState().flashing).toBeUndefined();
  await show(stage, STROBE, { autoPlay: false }).reach(HELD);
});

test('a scan gives way at once when the frames get another size', async () => {
  const frames = plainFrames(calm(100), { width: 400, height: 400, duration: 20 });
  const asked = [];
  const source = sourceOf(frames, async (index) => {
    if (asked.push(index) === 4) resize(200);
    await nextTask();
    return frames[index];
  });
  const { reach, resize } = start(source, { skipFrames: false });
  await reach({ frame: expect.toSatisfy((frame) => frame > 0) });
  // It is within the first second, which the first scan had asked for.
  expect(asked.filter((index) => index === 45)).toHaveLength(1);
});

test('a scan that loses its worker starts again', async () => {
  const { painted, reach } = start(
    plainGif([...calm(30), ...inTurns(8, WHITE, BLACK), ...calm(9)]),
    {},
    { workers: 1 },
  );
  // The flash's first transitions are known only to the worker that dies.
  await reach({ frame: 20 });
  for (const worker of [...runningWorkers]) {
    worker.dispatchEvent(new ErrorEvent('error'));
    worker.terminate();
  }
  await reach(HELD);
  expect(Math.max(...painted)).toBeLessThan(30);
});

describe.each([
  ['an APNG', (frames) => encodeImage(frames, { format: 'png' })],
  ['a custom source', sourceOf],
  ['a sequence', (frames) => frameSequence(frames)],
  [
    'a sheet',
    ([first, second]) => {
      const data = Uint8ClampedArray.from([...first.data, ...second.data]);
      return spriteSheet({ image: { width: 8, height: 16, data }, columns: 1, rows: 2, duration: 100 });
    },
  ],
])('%s', (_, make) => {
  const startWith = async (colors) => start(await make(plainFrames(colors, { width: 8, height: 8 })));

  test('is held if it flashes against the page', async () => {
    const { painted, reach } = await startWith([CLEAR, BLACK]);
    await reach(HELD);
    expect(painted).toEqual([0]);
  });

  test('plays if it does not', async () => {
    await (await startWith(calm(2))).reach({ ...PLAYS, frame: 1 });
  });
});

test('what is judged is the picture as it is shrunk for the screen', async () => {
  // Checks give as much light as this grey, but a browser shrinks them to a far darker one.
  const size = { width: 400, height: 400 };
  const frames = [frameOf((x, y) => ((x + y) % 2 ? WHITE : BLACK), size), frameOf(() => grey(188), size)];
  const { reach, resize, player } = start(await encodeImage(frames, { format: 'gif' }), { size: 400 });
  await reach(PLAYS);
  resize(200 / devicePixelRatio);
  await reach(HELD);
  expect(player.getState().error).toBeUndefined();
});

test('frames that cannot be read stay paused with no verdict, until an explicit play', async () => {
  const image = Object.assign(new Image(), { src: (await serve(STROBE, { type: 'image/gif' })).foreignUrl });
  await image.decode();
  const { player, painted, reach } = start({ width: 8, height: 8, durations: [100, 100], frame: () => image });
  await reach({ status: 'ready', playing: false, flashing: undefined });
  expect(painted).toEqual([0]);
  player.play();
  await reach({ frame: 1, flashing: undefined });
});

test('a frame that fails during the scan is reported', async () => {
  const frames = plainFrames(calm(9), { width: 4, height: 4 });
  const error = new Error('No such frame.');
  const { reach } = start(sourceOf(frames, async (index) => (index === 5 ? Promise.reject(error) : frames[index])));
  await reach({ status: 'error', error });
});

// Without SIMD, no scan is in the worker.
test.skipIf(isOldest)('a destroyed player ends its scan in the worker', async () => {
  const stage = newStage();
  const { url } = await serve(plainGif(calm(100)));
  const other = stage.create(url, { autoPlay: false });
  await other.load();
  const { player, reach } = show(stage, url);
  await reach({ frame: 2 });
  player.destroy();
  expect(stage.requests.at(-1).scan.steps).toEqual([]);
});

test('images of a sequence that come after their stand-ins have passed are checked too', async () => {
  const frames = plainFrames(inTurns(2));
  const files = await Promise.all(frames.map((frame) => encodeImage(frame, { format: 'png' })));
  const served = await Promise.all(files.map((file, index) => serve(file, { status: index % 2 ? 503 : 200 })));
  const urls = served.map(({ url }) => url);
  const { reach } = start(frameSequence(urls, { duration: frames.map(({ duration }) => duration) }));
  await reach(PLAYS);
  await Promise.all(files.map((file, index) => serve(file, { name: urls[index].split('/').pop() })));
  await reach(HELD);
});

test('a verdict does not outlast the size of the frames', async () => {
  const frames = [...plainFrames(inTurns(2), { width: 8, height: 8 }), frameOf(() => BLACK, { width: 32, height: 32 })];
  const files = await Promise.all(frames.map((frame) => encodeImage(frame, { format: 'png' })));
  const { player, reach } = start(frameSequence(files.map((file) => new Blob([file]))), { segment: [0, 1] });
  await reach(HELD);
  // The large frame leaves the others a corner of the view.
  (await player.thumbnail(2, { width: 8 })).close();
  await reach({ ...PLAYS, width: 32 });
});

test('a mapped list is judged by the durations that its operation gives late', async () => {
  const list = new ImageFrames();
  for (const frame of plainFrames(inTurns(20), { width: 512, height: 512, duration: 400 })) list.add(frame);
  const { painted, reach } = start(list.map((frame, index) => ({ ...frame, duration: index < 10 ? 400 : 50 })));
  await reach(HELD);
  expect(Math.max(...painted)).toBeLessThan(10);
});

describe('a queue', () => {
  const frames = [...plainFrames(inTurns(20)), ...plainFrames(calm(30))];
  const [strobe, quiet] = [
    [0, 19],
    [20, 49],
  ];

  test('is held before its loop flashes, though its intro is calm', async () => {
    const { painted, reach } = start(sourceOf(frames), { segment: [quiet, strobe] });
    await reach(HELD);
    expect(painted.filter((frame) => frame < 20)).toEqual([]);
  });

  test('that has passed from within its loop is checked again for its intro', async () => {
    const { player, painted, reach } = start(sourceOf(frames), { segment: [strobe, quiet], defaultFrame: 25 });
    await reach(PLAYS);
    player.stop();
    player.play();
    await reach(HELD);
    expect(painted.filter((frame) => frame < 20)).toEqual([0]);
  });
});
