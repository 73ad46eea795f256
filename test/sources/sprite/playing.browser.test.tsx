import { cleanup, render } from '@testing-library/react';
import { useState } from 'react';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImageView, usePlayer } from '../../../src/index.ts';
import { createPlayer, frameSequence, spriteSheet } from '../../../src/player/index.ts';
import { screenshot } from '../../support/browser.ts';
import { asepriteAtlas, atlasFrame, jsonBytes } from '../../support/fixtures/atlas.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { serve } from '../../support/served.ts';
import { colorOfCell, colorsOf, drawn, gridPixels, plain, toFile } from '../still-images.ts';

afterEach(cleanup);

const SLOW = { timeout: 10_000 };
const pixelsOf = (canvas) => drawn({ draw: (context) => context.drawImage(canvas, 0, 0) }, canvas);

function makePlayer(source, options) {
  const player = createPlayer(source, options);
  onTestFinished(player.destroy);
  return player;
}

/** Plays on a canvas, and notes each frame with the colours that the canvas then shows. */
function watch(source, options) {
  const canvas = document.body.appendChild(document.createElement('canvas'));
  onTestFinished(() => canvas.remove());
  const shown = [];
  const note = () => shown.push([player.getState().frame, colorsOf(pixelsOf(canvas))]);
  const player = makePlayer(source, { skipFrames: false, onLoad: note, onFrameChange: note, ...options });
  player.attach(canvas);
  async function expectNext(frames) {
    await vi.waitUntil(() => shown.length >= frames.length, SLOW);
    expect(shown.slice(0, frames.length)).toEqual(frames.map((frame) => [frame, [colorOfCell(frame)]]));
  }
  return { player, shown, expectNext };
}

const taggedSheet = (...tags) => spriteSheet({ image: gridPixels(5), atlas: asepriteAtlas(Array(5).fill(30), tags) });

test('a grid plays row by row, and never shows its empty cells', async () => {
  const source = spriteSheet({ image: gridPixels(4, 3), columns: 4, rows: 3, frameCount: 10, duration: 50 });
  await watch(source).expectNext([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1]);
});

test("the state has an atlas's pivot in its own pixels, and none for a source without one", async () => {
  const frames = [2, 1].map((height) => atlasFrame(0, 0, 2, height, { pivot: { x: 0.5, y: 1 } }));
  const player = makePlayer(spriteSheet({ image: plain(0), atlas: { frames } }), { scale: 2 });
  await player.load();
  expect(player.getState()).toMatchObject({ width: 2, height: 2, pivot: { x: 1, y: 2 } });
  player.setSource(spriteSheet({ image: plain(0), columns: 1 }));
  await player.load();
  expect(player.getState().pivot).toBeUndefined();
});

test('a frame that is stored on its side shows upright', async () => {
  const upright = paint(4, 2, (x, y) => colorOfCell(y * 4 + x));
  const image = paint(2, 4, (x, y) => colorOfCell((1 - x) * 4 + y));
  const player = makePlayer(spriteSheet({ image, atlas: { frames: [atlasFrame(0, 0, 4, 2, { rotated: true })] } }));
  await player.load();
  expect(drawn(player, player.getState())).toEqual(upright);
});

test.each([
  ['forward', [1, 2, 3, 1]],
  ['reverse', [3, 2, 1, 3]],
  ['pingpong', [1, 2, 3, 2, 1, 2]],
  ['pingpong_reverse', [3, 2, 1, 2, 3, 2]],
])('a %s tag plays %j', async (direction, frames) => {
  await watch(taggedSheet({ name: 'walk', from: 1, to: 3, direction }), { segment: 'walk' }).expectNext(frames);
});

test('a tag ends after its repeats', async () => {
  const { player, shown } = watch(taggedSheet({ name: 'wave', from: 1, to: 2, repeat: '2' }), { segment: 'wave' });
  await vi.waitUntil(() => player.getState().ended, SLOW);
  expect(shown.map(([frame]) => frame)).toEqual([1, 2, 1, 2]);
});

test('another tag plays at once, with no reload', async () => {
  const tags = [
    { name: 'idle', from: 0, to: 0 },
    { name: 'walk', from: 2, to: 4 },
  ];
  const image = await serve(await toFile(gridPixels(5)));
  const atlas = await serve(jsonBytes(asepriteAtlas([60_000, 30, 30, 30, 30], tags, { image: image.url })));
  const { player, expectNext } = watch(spriteSheet({ atlas: atlas.url }), { segment: 'idle' });
  await expectNext([0]);
  expect(player.getState().tags).toEqual(['idle', 'walk']);
  player.update({ segment: 'walk' });
  await expectNext([0, 2, 3, 4, 2]);
  expect([await image.stats(), await atlas.stats()]).toMatchObject([{ requests: 1 }, { requests: 1 }]);
});

test.each([
  [taggedSheet({ name: 'walk', from: 0, to: 1 }), { segment: 'wlak' }, 'wlak'],
  [spriteSheet({ image: plain(0), atlas: asepriteAtlas([1, 1]) }), {}, '"hero 1" (2×2 at 2, 0) lies outside the 2×2'],
  [spriteSheet({ image: plain(0), rects: [{ x: 0, y: 1, width: 2, height: 2 }] }), {}, 'rects[0] (2×2 at 0, 1)'],
])('an unknown tag or a frame outside the sheet is named in the error (%#)', async (source, options, message) => {
  const player = makePlayer(source, options);
  await expect(player.load()).rejects.toThrow(message);
  expect(player.getState().status).toBe('error');
});

test('a sheet without CORS headers plays under our control', async () => {
  const { foreignUrl } = await serve(await toFile(gridPixels(3)), { type: 'image/png' });
  const player = makePlayer(spriteSheet({ image: foreignUrl, columns: 3 }), { autoPlay: false });
  player.attach(document.createElement('canvas'));
  await player.seek(2);
  expect(player.getState()).toMatchObject({ status: 'ready', frame: 2, width: 2 });
});

test('a view follows a sequence that grows', async () => {
  const player = makePlayer(frameSequence([await toFile(plain(0)), await toFile(plain(1, 6, 4))]), { autoPlay: false });
  const canvas = render(<AnimatedImageView player={player} alt="" />).container.firstChild;
  await player.seek(1);
  await expect.poll(() => [canvas.clientWidth, canvas.clientHeight]).toEqual([6, 4]);
  await expect.poll(() => pixelsOf(canvas)).toEqual(plain(1, 6, 4));
  await player.seek(0);
  await expect
    .poll(() => pixelsOf(canvas))
    .toEqual(paint(6, 4, (x, y) => (x < 2 && y < 2 ? colorOfCell(0) : [0, 0, 0, 0])));
});

test('an inline sheet and segment outlast the renders of their parent', async () => {
  const file = await serve(await toFile(gridPixels(8)));
  const frames = [];
  const view = () => (
    <AnimatedImageView
      src={spriteSheet({ image: file.url, columns: 8, rows: 1, duration: 100 })}
      segment={[2, 6]}
      skipFrames={false}
      onFrameChange={(frame) => frames.push(frame)}
      alt=""
    />
  );
  const { rerender } = render(view());
  const renders = setInterval(() => rerender(view()), 30);
  await vi.waitUntil(() => frames.length >= 6, SLOW).finally(() => clearInterval(renders));
  expect(frames.slice(0, 6)).toEqual([3, 4, 5, 6, 2, 3]);
  expect((await file.stats()).requests).toBe(1);
});

test('a view that is gone before its sheet arrives stays silent', async () => {
  const file = await serve(await toFile(gridPixels(2)), { holdAt: 0 });
  const heard = vi.spyOn(console, 'error');
  onTestFinished(() => heard.mockRestore());
  const source = spriteSheet({ image: file.url, columns: 2 });
  const { unmount } = render(<AnimatedImageView src={source} onLoad={heard} onError={heard} alt="" />);
  await expect.poll(file.stats, SLOW).toMatchObject({ requests: 1 });
  unmount();
  await file.release();
  // By the time that another player has loaded the sheet, the view would have too.
  await makePlayer(source).load();
  expect(heard).not.toHaveBeenCalled();
});

test('enlarged pixel art stays crisp', async () => {
  const source = spriteSheet({ image: gridPixels(4, 1, 1), columns: 2 });
  const style = { position: 'fixed', left: 0, top: 0, width: 60, height: 30, imageRendering: 'pixelated' };
  const element = render(<AnimatedImageView src={source} autoPlay={false} style={style} alt="" />).container.firstChild;
  await vi.waitUntil(() => element.dataset.status === 'ready', SLOW);
  expect(colorsOf(await screenshot(element))).toEqual([colorOfCell(0), colorOfCell(1)]);
});

test('a view goes back to its looping tag after one that plays once', async () => {
  const source = spriteSheet({ image: gridPixels(4), columns: 4, duration: 30, tags: { idle: [0, 1], jump: [2, 3] } });
  const frames = [];
  function Jumper() {
    const [tag, setTag] = useState('jump');
    const player = usePlayer(source, {
      segment: tag,
      loopCount: tag === 'jump' ? 1 : 0,
      skipFrames: false,
      onEnd: () => setTag('idle'),
      onFrameChange: (frame) => frames.push(frame),
    });
    return <AnimatedImageView player={player} alt="" />;
  }
  render(<Jumper />);
  await expect.poll(() => frames.slice(0, 5), SLOW).toEqual([3, 0, 1, 0, 1]);
});
