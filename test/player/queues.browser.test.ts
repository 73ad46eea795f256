import { describe, expect, test } from 'vitest';
import { spriteSheet } from '../../src/player/index.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { countingSource, createStage, frameOn } from '../support/stage.ts';
import { serve } from '../support/served.ts';
import { wait } from '../support/view.ts';

const sheet = (frames) => new ImageData(frames, 1);
const HERO = spriteSheet({
  image: await createImageBitmap(sheet(8)),
  columns: 8,
  duration: 100,
  tags: { idle: [0, 1], attack: [2, 4], fall: [5, 7] },
});

/** A player, and all that it has called back, in order. Frames are numbers. */
async function start(source, options, stage = createStage()) {
  const calls = [];
  const started = await stage.start(source, {
    onFrameChange: (frame) => calls.push(frame),
    onSegmentChange: (segment) => calls.push(`to ${segment}`),
    onMarker: (name) => calls.push(name),
    onLoop: () => calls.push('loop'),
    onEnd: () => calls.push('end'),
    ...options,
  });
  return { ...started, stage, calls, advance: (time) => stage.clock.advance(time), state: started.player.getState };
}

async function createJs(animations) {
  const frames = { width: 1, height: 1, count: 8 };
  return spriteSheet({
    atlas: { images: ['hero.png'], frames, framerate: 10, animations },
    image: await createImageBitmap(sheet(8)),
  });
}

describe('a queue', () => {
  test('plays each segment once, and loops the last', async () => {
    const { calls, advance, state } = await start(HERO, { segment: ['attack', 'fall', 'idle'] });
    expect([state().frame, state().segmentFrames, state().loopCount]).toEqual([2, [2, 3, 4, 5, 6, 7, 0, 1], 0]);
    await advance(900);
    expect(calls).toEqual([3, 4, 'to fall', 5, 6, 7, 'to idle', 0, 1, 'loop', 0, 1]);
  });

  test('leaves no gap between two segments, however the ticks fall', async () => {
    const { advance, state } = await start(HERO, { segment: ['attack', 'idle'] }, createStage({ frameTime: 70 }));
    await advance(70 * 143);
    // 10,010 ms are 300 of the attack, and 97 frames and a tenth of idling.
    expect(state().frame).toBe(1);
    await advance(140);
    expect(state().frame).toBe(0);
  });

  test('gives loopCount to the last, and direction to each', async () => {
    const { calls, advance, state } = await start(HERO, {
      segment: ['attack', 'idle'],
      loopCount: 2,
      direction: 'reverse',
    });
    expect([state().frame, state().segmentFrames]).toEqual([4, [2, 3, 4, 0, 1]]);
    await advance(1000);
    expect(calls).toEqual([3, 2, 'to idle', 1, 0, 'loop', 1, 0, 'end']);
  });

  test("plays a GIF's intro and then its loop, without waiting for a frame at either seam", async () => {
    const gif = countingGif({ count: 60, delay: 100 });
    // Room for twelve frames.
    const stage = createStage({ budget: 12 * 8 * 8 * 4 });
    const { player, canvas, calls, advance } = await start(
      gif,
      {
        segment: [
          [0, 19],
          [40, 59],
        ],
      },
      stage,
    );
    let hasWaited = false;
    player.subscribe(({ buffering }) => (hasWaited ||= buffering));
    await advance(4100);
    expect([calls.filter(isNaN), frameOn(canvas), hasWaited]).toEqual([['to 40,59', 'loop'], 41, false]);
  });

  test('plays as much as has arrived of a file', async () => {
    const gif = countingGif({ count: 12, delay: 100 });
    const file = await serve(gif, { type: 'image/gif', holdAt: Math.floor(gif.length / 3) });
    const { calls, advance, state } = await start(file.url, {
      segment: [
        [0, 1],
        [8, 11],
      ],
    });
    await wait(() => expect(state().frameCount).toBeGreaterThan(1));
    await advance(500);
    expect([calls, state().buffering]).toEqual([[1], true]);
    await file.release();
    await wait(() => expect(state().complete).toBe(true));
    await advance(450);
    expect(calls).toEqual([1, 'to 8,11', 8, 9, 10, 11, 'loop', 8]);
  });

  test('tells of a segment that a late tick has skipped whole', async () => {
    const { calls, advance } = await start(
      HERO,
      { segment: ['idle', 'idle', 'fall'] },
      createStage({ frameTime: 450 }),
    );
    await advance(450);
    expect(calls).toEqual(['to idle', 'to fall', 5]);
  });

  test('starts again after stop and play, and not for an equal list', async () => {
    const { player, calls, advance, state } = await start(HERO, { segment: ['attack', 'idle'] });
    await advance(400);
    player.update({ segment: ['attack', 'idle'] });
    expect(state().frame).toBe(1);
    calls.length = 0;
    player.stop();
    player.play();
    await advance(300);
    expect(calls).toEqual([2, 3, 4, 'to idle', 0]);
  });

  test('goes on in place when it is told the segment that it has come to, and can then be given again', async () => {
    const { player, advance, state } = await start(HERO, { segment: ['attack', 'idle'] });
    await advance(450);
    player.update({ segment: 'idle' });
    expect(state().frame).toBe(1);
    await advance(50);
    expect(state().frame).toBe(0);
    player.update({ segment: ['attack', 'idle'] });
    expect(state().frame).toBe(2);
  });

  test('is one run for seeks, steps and playTo, which tell of no segment', async () => {
    const { player, calls, advance } = await start(HERO, { segment: ['attack', 'idle'], autoPlay: false });
    await player.seek(1);
    await player.step(-2);
    await player.step(3);
    await player.seek(1);
    expect(calls).toEqual([1, 4, 2, 1]);
    const arrived = player.playTo(3);
    await advance(400);
    await arrived;
    player.play();
    await advance(400);
    expect(calls.slice(4).filter((call) => !isNaN(call))).toEqual([0, 4, 3, 4, 0, 1, 0]);
  });

  test('only proposes its beginning to a controlled frame', async () => {
    const { player, calls, advance, state } = await start(HERO, { segment: 'idle', frame: 1, autoPlay: false });
    player.update({ segment: ['attack', 'idle'] });
    await advance(10);
    expect([state().frame, calls]).toEqual([1, [2]]);
    player.update({ frame: 2 });
    await advance(10);
    expect(state().frame).toBe(2);
  });

  test('keeps its place when the speed or the count changes', async () => {
    const { player, calls, advance } = await start(HERO, { segment: ['attack', 'idle'] });
    await advance(100);
    player.update({ playbackRate: 2 });
    await advance(100);
    player.update({ loopCount: 1 });
    await advance(200);
    expect(calls).toEqual([3, 4, 'to idle', 0, 1, 'end']);
  });

  test('with an unknown tag names it, and lists the tags', async () => {
    const message = 'There is no tag "atack". The tags of this source are: "idle", "attack", "fall".';
    await expect(start(HERO, { segment: ['atack', 'idle'] })).rejects.toThrow(message);
    const { player } = await start(HERO, {});
    expect(() => player.update({ segment: ['idle', 'atack'] })).toThrow(message);
  });

  test.each([[[]], [['idle', 3]], [[[3, 1]]], [[['idle']]]])('refuses %j', (segment) => {
    expect(() => createStage().create(HERO, { segment })).toThrow(/^segment must be a tag, .* or a list of those/);
  });
});

describe("CreateJS's next", () => {
  test('goes on with the animation that it names', async () => {
    const source = await createJs({ idle: [0, 1], attack: [2, 3, 'rest'], rest: [4, 4, 'idle'] });
    const { calls, advance } = await start(source, { segment: 'attack' });
    await advance(500);
    expect(calls).toEqual([3, 'to rest', 4, 'to idle', 0, 1, 'loop', 0]);
  });

  test('goes round animations that name each other, and stops at one that names none', async () => {
    const source = await createJs({
      rise: [0, 0, 'left'],
      left: [1, 2, 'right'],
      right: [3, 3, 'left'],
      hit: [4, 4, 'die'],
      die: [5, 5, false],
    });
    const { player, calls, advance } = await start(source, { segment: 'rise' });
    await advance(400);
    player.update({ segment: 'hit' });
    await advance(400);
    expect(calls).toEqual(['to left', 1, 2, 'to right', 3, 'loop', 'to left', 1, 4, 'to die', 5, 'end']);
  });

  test('gives way to a loopCount, and to the rest of a queue', async () => {
    const source = await createJs({ idle: [0, 1], attack: [2, 3, 'idle'], run: [4, 5] });
    const once = await start(source, { segment: 'attack', loopCount: 1 });
    await once.advance(300);
    const queued = await start(source, { segment: ['attack', 'run'] });
    await queued.advance(200);
    expect([once.calls, queued.calls]).toEqual([
      [3, 'end'],
      [3, 'to run', 4],
    ]);
  });
});

describe('a marker', () => {
  const markers = { step: [2, 6], hit: [6] };

  test('is called as play reaches its frame, in every loop', async () => {
    const { calls, advance } = await start(countingSource({ count: 7 }), { markers });
    await advance(900);
    expect(calls).toEqual([1, 'step', 2, 3, 4, 5, 'step', 'hit', 6, 'loop', 0, 1, 'step', 2]);
  });

  test('is called for each frame that a late tick skips', async () => {
    const { calls, advance } = await start(countingSource({ count: 7 }), { markers }, createStage({ frameTime: 1000 }));
    await advance(1000);
    expect(calls).toEqual(['step', 'step', 'hit', 'loop', 'step', 3]);
  });

  test('is not called for a seek, or when play goes on from its frame', async () => {
    const { player, calls, advance } = await start(countingSource(), { markers, autoPlay: false });
    await player.seek(2);
    await player.step(4);
    player.play();
    await advance(50);
    player.pause();
    player.play();
    await advance(50);
    expect(calls).toEqual([2, 6, 7]);
  });

  test('on the first frame is called when play starts from the beginning', async () => {
    const { player, calls, advance } = await start(HERO, {
      markers: { swing: [2] },
      segment: 'attack',
      autoPlay: false,
    });
    expect(calls).toEqual([]);
    player.play();
    await advance(100);
    player.stop();
    expect(calls).toEqual(['swing', 3, 2]);
    player.play();
    player.update({ segment: 'idle' });
    player.update({ segment: ['attack', 'idle'] });
    await advance(10);
    expect(calls.filter(isNaN)).toEqual(['swing', 'swing', 'swing']);
  });

  test('is called once for a turning frame, and on the way back', async () => {
    const options = { markers: { top: [2], middle: [1] }, direction: 'alternate' };
    const { calls, advance } = await start(countingSource({ count: 3 }), options);
    await advance(400);
    expect(calls).toEqual(['middle', 1, 'top', 2, 'loop', 'middle', 1, 0]);
  });

  test('on the first frame is called for each player in sync, and under a controlled frame', async () => {
    const stage = createStage();
    const options = { markers: { swing: [2] }, segment: 'attack' };
    const [one, other] = [
      await start(HERO, { ...options, sync: true }, stage),
      await start(HERO, { ...options, sync: true }, stage),
    ];
    const controlled = await start(HERO, { ...options, frame: 2 });
    await one.advance(150);
    one.player.stop();
    one.player.play();
    await one.advance(10);
    const counts = [one, other, controlled].map(({ calls }) => calls.filter((call) => call === 'swing').length);
    expect(counts).toEqual([2, 2, 1]);
  });

  test('holds for a CreateJS frame at each of its speeds', async () => {
    const source = await createJs({ walk: [4, 6], run: [4, 6, 'run', 2] });
    const { calls, advance } = await start(source, { segment: 'run', markers: { step: [5] } });
    await advance(200);
    expect(calls.filter(isNaN)).toEqual(['step', 'loop', 'step']);
  });

  test('outside the frames is an error that names it', async () => {
    const options = { markers: { step: [2], hit: [3, 10] } };
    const message = 'The marker "hit" is on frame 10, but the frames are 0 to 9.';
    await expect(start(countingSource(), options)).rejects.toThrow(message);
    const { player, state } = await start(countingSource(), { markers: { hit: [9] } });
    expect(() => player.update(options)).toThrow(message);
    expect(state()).toMatchObject({ status: 'ready', playing: true });
  });

  test.each([
    [{ step: 2 }, 'markers.step must be a list, each a whole number, 0 or more, not 2.'],
    [{ step: [1, 0.5] }, 'markers.step must be a list, each a whole number, 0 or more, not [1, 0.5].'],
    [[2], 'markers must be an object, not [2].'],
  ])('refuses %j', (markers, message) => {
    expect(() => createStage().create(HERO, { markers })).toThrow(message);
  });
});
