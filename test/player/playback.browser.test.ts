import { describe, expect, test, vi } from 'vitest';
import { openImage } from '../../src/codec/index.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { countingSource, createStage, DECODERS, frameOn, pixelsOf } from '../support/stage.ts';

describe.each(DECODERS)('playing, decoded $where', ({ workers }) => {
  async function start(gif = {}, options = {}, settings = {}) {
    const stage = createStage({ workers, ...settings });
    return { ...stage, ...(await stage.start(countingGif(gif), options)) };
  }

  test.each([60, 120, 144])('time does not drift at %i Hz', async (rate) => {
    const { clock, player, canvas } = await start({}, {}, { frameTime: 1000 / rate });
    await clock.advance(60_550);
    expect([player.getState().frame, frameOn(canvas)]).toEqual([5, 5]);
  });

  test('late ticks skip frames to keep time', async () => {
    const { clock, player } = await start({ count: 20, delay: 20 }, { buffer: 'all' }, { frameTime: 50 });
    await clock.advance(250);
    expect(player.getState().frame).toBe(12);
  });

  test('without skipFrames, late ticks show every frame in order', async () => {
    const { clock, seen } = await start({ count: 20, delay: 20 }, { skipFrames: false }, { frameTime: 50 });
    await clock.advance(250);
    expect(seen).toEqual([1, 2, 3, 4, 5]);
  });

  test('repeated play and stop calls leave one clock', async () => {
    const { clock, player, seen } = await start({}, { autoPlay: false });
    for (let call = 0; call < 5; call++) player.play();
    for (let call = 0; call < 5; call++) {
      player.stop();
      player.play();
    }
    await clock.advance(350);
    expect(seen).toEqual([1, 2, 3]);
  });

  test('a change of autoPlay outranks an earlier press, and starts an animation that has ended', async () => {
    const { clock, player } = await start({}, { autoPlay: false, loopCount: 1 });
    const playsAfter = (changes) => (player.update(changes), player.getState().playing);
    player.pause();
    expect(playsAfter({ autoPlay: true })).toBe(true);
    player.pause();
    expect(playsAfter({ autoPlay: true })).toBe(false);
    player.play();
    expect(playsAfter({ autoPlay: false })).toBe(false);
    player.update({ autoPlay: true });
    await clock.advance(1100);
    expect(player.getState().ended).toBe(true);
    player.update({ autoPlay: false });
    expect(playsAfter({ autoPlay: true })).toBe(true);
  });

  test('a pause keeps the frame and the time left in it', async () => {
    const { clock, player, canvas } = await start();
    await clock.advance(340);
    player.pause();
    await clock.advance(5000);
    expect(player.getState()).toMatchObject({ frame: 3, time: 340, playing: false });
    player.play();
    await clock.advance(59);
    expect(frameOn(canvas)).toBe(3);
    await clock.advance(1);
    expect(frameOn(canvas)).toBe(4);
  });

  test('after the last play the last frame stays, and play starts afresh', async () => {
    const onEnd = vi.fn();
    const { clock, player, canvas } = await start({ count: 5 }, { loopCount: 1, onEnd });
    await clock.advance(499);
    expect(player.getState().ended).toBe(false);
    await clock.advance(2000);
    expect(player.getState()).toMatchObject({ frame: 4, ended: true, playing: false, time: 500 });
    expect([frameOn(canvas), onEnd.mock.calls.length, clock.pending]).toEqual([4, 1, 0]);
    player.play();
    await clock.advance(150);
    expect(player.getState()).toMatchObject({ frame: 1, ended: false, playing: true });
  });

  test.each([
    ['normal', 2, [0, 1, 2]],
    ['normal', 0, [0, 1, 2, 0, 1]],
    ['alternate', 2, [1, 0]],
  ])('after the end of a %s play, a loopCount of %i plays on', async (direction, loopCount, frames) => {
    const { clock, player, seen } = await start({ count: 3 }, { loopCount: 1, direction });
    await clock.advance(1000);
    seen.length = 0;
    player.update({ loopCount });
    expect(player.getState()).toMatchObject({ ended: false, playing: true });
    await clock.advance(450);
    expect(seen).toEqual(frames);
  });

  test('after the end, a lower loopCount or another speed or direction starts nothing', async () => {
    const { clock, player } = await start({ count: 3 }, { loopCount: 2 });
    await clock.advance(1000);
    for (const change of [{ loopCount: 1 }, { playbackRate: 2 }, { direction: 'reverse' }]) {
      player.update(change);
      expect(player.getState()).toMatchObject({ frame: 2, ended: true, playing: false });
    }
  });

  test('a one-frame GIF that loops forever is a still, and schedules nothing', async () => {
    const { clock, player, canvas } = await start({ count: 1, delay: 0 });
    await clock.advance(60_000);
    expect(player.getState()).toMatchObject({ frameCount: 1, frame: 0, playing: false });
    expect([frameOn(canvas), clock.frames]).toEqual([0, 0]);
  });

  test.each([
    [null, 1],
    [2, 3],
    [0, 10],
  ])('a stored loop count of %s gives %i plays in ten loops of time', async (repeats, plays) => {
    const { clock, seen } = await start({ count: 2, repeats });
    await clock.advance(1999);
    expect(seen.filter((frame) => frame === 1)).toHaveLength(plays);
  });

  test.each(['hidden', 'blurred', 'scrolling'])('while %s, the clock stops and play resumes in place', async (why) => {
    const { clock, page, player } = await start({}, { pauseWhen: [why] });
    await clock.advance(240);
    page.set({ [why]: true });
    await clock.advance(10_500);
    expect(player.getState()).toMatchObject({ frame: 2, playing: true });
    page.set({ [why]: false });
    await clock.advance(59);
    expect(player.getState().frame).toBe(2);
    await clock.advance(1);
    expect(player.getState().frame).toBe(3);
  });

  test('a pause by the user outlasts being off screen', async () => {
    const { clock, see, canvas, player } = await start();
    see(canvas, { visible: false });
    await clock.advance(500);
    player.pause();
    see(canvas, { visible: true });
    await clock.advance(500);
    expect(player.getState()).toMatchObject({ frame: 0, playing: false });
  });

  test('in reverse, each picture equals the composited frame', async () => {
    const image = await openImage(countingGif({ count: 5 }));
    const { clock, canvas } = await start({ count: 5 }, { direction: 'reverse' });
    for (const index of [4, 3, 2, 1, 0, 4]) {
      expect(pixelsOf(canvas)).toEqual((await image.frame(index)).data);
      await clock.advance(100);
    }
  });

  test.each([
    ['alternate', [2, 3, 2, 1, 2, 3]],
    ['alternate-reverse', [2, 1, 2, 3, 2, 1]],
  ])('%s shows turning frames once, and counts each pass as a play', async (direction, frames) => {
    const { clock, seen, player } = await start({}, { direction, segment: [1, 3], loopCount: 3 });
    await clock.advance(5000);
    expect(seen).toEqual(frames);
    expect(player.getState().ended).toBe(true);
  });

  test('onLoop fires at each new play, and never during a pause', async () => {
    const [onLoop, onEnd] = [vi.fn(), vi.fn()];
    const { clock, player } = await start({ count: 4 }, { onLoop, onEnd });
    await clock.advance(600);
    player.pause();
    await clock.advance(2000);
    expect(onLoop).toHaveBeenCalledTimes(1);
    player.play();
    await clock.advance(650);
    expect([onLoop.mock.calls.length, onEnd.mock.calls.length]).toEqual([3, 0]);
  });

  test('a change of rate or direction goes on from the same frame', async () => {
    const { clock, player, seen } = await start();
    await clock.advance(250);
    player.update({ playbackRate: 2 });
    await clock.advance(75);
    player.update({ direction: 'reverse' });
    await clock.advance(100);
    expect(seen).toEqual([1, 2, 3, 4, 3, 2]);
  });

  test('turning the loop off lets the current play finish', async () => {
    const { clock, player } = await start({ count: 4 });
    await clock.advance(1350);
    player.update({ loopCount: 1 });
    await clock.advance(249);
    expect(player.getState()).toMatchObject({ frame: 3, ended: false });
    await clock.advance(1);
    expect(player.getState().ended).toBe(true);
  });

  test('a second canvas shows the paused frame, and detaching it leaves the first working', async () => {
    const { player, canvas, createCanvas } = await start({}, { autoPlay: false, defaultFrame: 2 });
    const second = createCanvas();
    const detach = player.attach(second);
    expect(frameOn(second)).toBe(2);
    detach();
    await player.seek(5);
    expect([frameOn(canvas), frameOn(second)]).toEqual([5, 2]);
  });

  test('a seek to the time at which a frame starts shows that frame, at 30 a second too', async () => {
    const { player } = await createStage().start(countingSource({ count: 90, delay: 1000 / 30 }), { autoPlay: false });
    for (let frame = 0; frame < 90; frame++) {
      await player.seekTime((frame * 1000) / 30);
      expect(player.getState().frame).toBe(frame);
    }
  });

  test('a seek past the end goes to the last frame, and step wraps round', async () => {
    const { player, canvas, clock } = await start({}, { autoPlay: false });
    const shown = [];
    for (const move of [
      () => player.seek(99),
      () => player.step(1),
      () => player.step(-3),
      () => player.seekTime(250),
    ]) {
      await move();
      shown.push(frameOn(canvas));
    }
    expect(shown).toEqual([9, 0, 7, 2]);
    expect([player.getState().time, clock.frames]).toEqual([250, 0]);
  });

  test('of many seeks the last wins, and all settle', async () => {
    const { player, canvas } = await start({ count: 50 }, { autoPlay: false });
    await Promise.all([player.seek(40), player.seek(20), player.step(1), player.step(1)]);
    expect(frameOn(canvas)).toBe(22);
  });

  test('the scheduler sleeps through long frames', async () => {
    const { clock, seen } = await start({ delay: 1000 }, {}, { frameTime: 16 });
    await clock.advance(5050);
    expect(seen).toHaveLength(5);
    expect(clock.frames).toBeLessThanOrEqual(10);
  });

  test('autoPlayLimit pauses play that started by itself, but not an explicit one', async () => {
    const onPlayingChange = vi.fn();
    const { clock, player } = await start({}, { autoPlayLimit: 250, onPlayingChange });
    await clock.advance(1000);
    expect(player.getState()).toMatchObject({ frame: 2, playing: false });
    player.play();
    await clock.advance(400);
    expect(player.getState()).toMatchObject({ frame: 6, playing: true });
    expect(onPlayingChange.mock.calls).toEqual([[true], [false], [true]]);
  });

  test.each([
    ['reducedMotion', true],
    ['autoPlay', false],
  ])('%s = %s is followed live, and an explicit play still works', async (name, value) => {
    const { page, player } = await start();
    page.set({ [name]: value });
    expect(player.getState().playing).toBe(false);
    page.set({ [name]: !value });
    expect(player.getState().playing).toBe(true);
    page.set({ [name]: value });
    player.play();
    expect(player.getState().playing).toBe(true);
  });

  test('a sync player joins the others midway, and follows their seeks', async () => {
    const stage = createStage({ workers });
    const gif = countingGif();
    const first = await stage.start(gif, { sync: true });
    await stage.clock.advance(350);
    const second = await stage.start(gif, { sync: true });
    const apart = await stage.start(gif);
    expect([first, second, apart].map(({ canvas }) => frameOn(canvas))).toEqual([3, 3, 0]);
    await stage.clock.advance(50);
    await first.player.seek(8);
    await stage.clock.advance(100);
    expect(first.seen).toEqual([1, 2, 3, 4, 8, 9]);
    expect(second.seen).toEqual([4, 8, 9]);
  });

  test('a callback that throws is reported, and stops no player', async () => {
    const reported = vi.spyOn(window, 'reportError').mockImplementation(() => {});
    const stage = createStage({ workers });
    const onFrameChange = () => {
      throw new Error('mine');
    };
    const players = [await stage.start(countingGif(), { onFrameChange }), await stage.start(countingGif())];
    await stage.clock.advance(300);
    expect(players.map(({ canvas }) => frameOn(canvas))).toEqual([3, 3]);
    expect(reported).toHaveBeenCalledTimes(3);
    reported.mockRestore();
  });

  test('a canvas whose context was lost is repainted', async () => {
    const { canvas } = await start({}, { autoPlay: false, defaultFrame: 4 });
    canvas.getContext('2d').clearRect(0, 0, canvas.width, canvas.height);
    canvas.dispatchEvent(new Event('contextrestored'));
    expect(frameOn(canvas)).toBe(4);
  });
});
