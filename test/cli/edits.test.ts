import { expect, test } from 'vitest';
import { encodeImage } from '../../src/codec/index.ts';
import { rotate } from '../../src/edit/index.ts';
import { colorAt, paint } from '../support/fixtures/frames.ts';
import { CLEAR } from '../support/fixtures/scenes.ts';
import { labelled } from '../support/fixtures/tagged.ts';
import { BLUE, enterFolder, FRAMES, GIF, GREEN, make, plainPng, RED, WHITE } from './command.ts';

const BLACK = [0, 0, 0, 255];

/** The [x, y] of each pixel of a colour. */
function placesOf(color, frame) {
  const places = Array.from({ length: frame.width * frame.height }, (_, at) => [
    at % frame.width,
    Math.floor(at / frame.width),
  ]);
  return places.filter(([x, y]) => String(colorAt(frame, x, y)) === String(color));
}

test.each([
  ['--reverse', [BLUE, GREEN, RED], [300, 200, 100]],
  ['--speed 2', [RED, GREEN, BLUE], [50, 100, 150]],
  ['--fps 25', [RED, GREEN, BLUE], [40, 40, 40]],
  ['--trim 0.1-0.6', [GREEN, BLUE], [200, 300]],
  ['--trim 0.05-0.35', [RED, GREEN, BLUE], [50, 200, 50]],
  ['--trim 0.2-', [GREEN, BLUE], [100, 300]],
  ['--trim -0.3', [RED, GREEN], [100, 200]],
  ['--reverse --speed 2 --trim 0.1-0.4', [BLUE, GREEN], [50, 100]],
])('%s changes the timing, and keeps the loop count', async (options, colors, durations) => {
  enterFolder();
  expect(await make(`in.gif ${options}`, 'out.gif')).toMatchObject({ colors, durations, loopCount: 2 });
});

test('a GIF that is sped up past what a GIF can show loses frames, and keeps its length', async () => {
  enterFolder();
  const { durations } = await make('in.gif --speed 10', 'out.gif');
  expect(durations).toEqual([30, 30]);
});

test.each([
  ['--crop 5,0,3,2', 3, 2, [2, 0]],
  ['--rotate 90', 4, 8, [3, 7]],
  ['--rotate -90', 4, 8, [0, 0]],
  ['--flip horizontal', 8, 4, [0, 0]],
  ['--flip vertical', 8, 4, [7, 3]],
  ['--pad 10x8', 10, 8, [8, 2]],
  ['--pad 4x5 --flip vertical --rotate 90 --crop 5,0,3,2', 4, 5, [2, 1]],
])('%s moves the pixels, and keeps the timing', async (options, width, height, place) => {
  enterFolder();
  const made = await make(`in.gif ${options}`);
  expect(made).toMatchObject({ width, height, durations: [100, 200, 300] });
  for (const frame of made.frames) expect(placesOf(WHITE, frame)).toEqual([place]);
});

test.each([
  ['--width 4', 4, 2],
  ['--height 8', 16, 8],
  ['--width 4 --height 4', 4, 4],
  ['--width 4 --height 4 --fit inside', 4, 2],
])('%s resizes', async (options, width, height) => {
  enterFolder();
  expect(await make(`in.gif ${options}`)).toMatchObject({ width, height, colors: [RED, GREEN, BLUE] });
});

test('--fit cover cuts off the sides', async () => {
  enterFolder();
  const { frames } = await make('in.gif --width 4 --height 4 --fit cover');
  expect(frames[0]).toMatchObject(paint(4, 4, () => RED));
});

test('--filter nearest keeps hard edges, in scaling and in turning', async () => {
  enterFolder();
  expect(placesOf(WHITE, (await make('in.gif --width 16 --filter nearest')).frames[0])).toHaveLength(4);
  const { frames } = await make('in.gif --rotate 30 --filter nearest', 'turned.png');
  expect(frames[0].data).toEqual(rotate(FRAMES[0], 30, { filter: 'nearest' }).data);
});

test('margins are clear, unless there is a --background', async () => {
  enterFolder();
  expect((await make('in.gif --pad 10x10')).colors[0]).toEqual(CLEAR);
  expect((await make('in.gif --pad 10x10 --background #f80', 'filled.png')).colors[0]).toEqual([255, 136, 0, 255]);
});

test('--background shows through a clear picture', async () => {
  enterFolder({ 'clear.png': await plainPng(CLEAR) });
  expect((await make('clear.png --background 0000ff')).colors).toEqual([BLUE]);
});

test.each([
  ['in.gif', [0, 0]],
  ['in.gif --position 2,1', [2, 1]],
  ['in.gif --position center', [3, 1]],
  ['in.gif --position bottom-right --width 16', [15, 7]],
])('%s puts an overlay on every frame', async (line, place) => {
  enterFolder({ 'logo.png': await plainPng(BLACK, 1, 1) });
  const { frames } = await make(`${line} --overlay logo.png`);
  expect(frames.map((frame) => placesOf(BLACK, frame))).toEqual([[place], [place], [place]]);
});

test('--opacity fades the overlay', async () => {
  enterFolder({ 'logo.png': await plainPng(BLACK) });
  expect((await make('in.gif --overlay logo.png --opacity 0.2')).colors[0]).toEqual([204, 0, 0, 255]);
});

test("an overlay is converted to the frames' colour space", async () => {
  enterFolder({ 'p3.png': await labelled(FRAMES[2], 'png'), 'logo.png': await plainPng(RED) });
  const [color] = (await make('p3.png --overlay logo.png')).colors;
  const redInP3 = [234, 51, 35, 255];
  expect(color).toEqual(redInP3.map((value) => expect.closeTo(value, -0.5)));
});

test('an animated overlay gives its first frame, with a warning', async () => {
  enterFolder();
  const { colors, stderr } = await make('in.gif --overlay in.gif');
  expect(new Set(colors.map(String))).toEqual(new Set([String(RED)]));
  expect(stderr).toContain('warning: in.gif: --overlay uses only the first frame.');
});

test.each(['f/10.png f/2.png f/1.png', 'f/*.png', 'f/?.png f/1?.png'])('%s join in natural order', async (inputs) => {
  const [one, two, ten] = await Promise.all([RED, GREEN, BLUE].map((color) => plainPng(color)));
  enterFolder({ 'f/1.png': one, 'f/2.png': two, 'f/10.png': ten, 'f/.hidden.png': '', 'f/1-png': '' });
  const made = await make(`${inputs} --fps 25`, 'out.gif');
  expect(made).toMatchObject({ colors: [RED, GREEN, BLUE], durations: [40, 40, 40], loopCount: 0 });
  expect(made.stderr).toMatch(/^3 files /);
});

test('joined animations keep their durations, and a smaller picture is centred', async () => {
  enterFolder({
    'a.gif': GIF,
    'b.png': await encodeImage(
      paint(2, 1, () => BLACK),
      { format: 'png' },
    ),
  });
  const { durations, frames } = await make('a.gif b.png');
  expect(durations).toEqual([100, 200, 300, 100]);
  expect(frames[3]).toMatchObject(paint(8, 4, (x, y) => (y === 1 && (x === 3 || x === 4) ? BLACK : CLEAR)));
});
