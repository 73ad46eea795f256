import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkPaths } from '../../src/cli/outputs/check-paths.ts';
import { saveFiles } from '../../src/cli/outputs/save-files.ts';
import { encodeImage } from '../../src/codec/index.ts';
import { colorAt } from '../support/fixtures/frames.ts';
import { footage } from '../support/fixtures/scenes.ts';
import { BLUE, command, enterFolder, FRAMES, GIF, GREEN, listFiles, make, plainPng, read, RED } from './command.ts';

const FILM = await encodeImage(footage(4), { format: 'gif', quality: 1 });
const hasPosixFiles = process.platform !== 'win32';

test.each([
  ['out.gif', 'gif'],
  ['out.WEBP', 'webp'],
  ['out.apng', 'png'],
  ['100%done.gif', 'gif'],
])('%s is a %s with the same pixels, timing and loop count', async (output, format) => {
  enterFolder();
  const made = await make('in.gif --lossless', output);
  expect(made).toMatchObject({ format, frames: FRAMES, loopCount: 2 });
  expect(made.stderr).toBe(`in.gif (${GIF.length} B) -> ${output} (${made.size} B)\n`);
});

test.each([
  ['out.jpg', 'jpeg'],
  ['out.tif', 'tiff'],
  ['out.bmp', 'bmp'],
  ['out.ico', 'ico'],
])('a still is written to %s', async (output, format) => {
  enterFolder();
  expect(await make('in.gif --trim 0-0.1', output)).toMatchObject({ format, width: 8, height: 4 });
});

test('--format outranks the extension, and --loop the loop count', async () => {
  enterFolder();
  expect(await make('in.gif --format webp --loop 0', 'out.gif')).toMatchObject({ format: 'webp', loopCount: 0 });
  expect((await make('in.gif --loop 5')).loopCount).toBe(5);
});

test('a GIF with no edit keeps its pixels and does not grow, and a wasteful one shrinks', async () => {
  const wasteful = await encodeImage([...FRAMES, FRAMES[2]], { format: 'gif', optimize: false });
  enterFolder({ 'film.gif': FILM, 'wasteful.gif': wasteful });
  const made = await make('film.gif', 'out.gif');
  expect(made.frames).toEqual((await read(FILM)).frames);
  expect(made.size).toBeLessThanOrEqual(FILM.length);
  expect((await make('wasteful.gif', 'lean.gif')).size).toBeLessThan(wasteful.length);
});

test('--quality, --colors and --max-size each make a smaller file', async () => {
  enterFolder({ 'film.gif': FILM });
  expect((await make('film.gif --quality 0.3', 'a.gif')).size).toBeLessThan(FILM.length * 0.8);
  const [frame] = (await make('film.gif --colors 4', 'b.gif')).frames;
  expect(new Set(new Uint32Array(frame.data.buffer)).size).toBeLessThanOrEqual(4);
  expect(FILM.length).toBeGreaterThan(10_000);
  expect((await make('film.gif --max-size 5k', 'c.gif')).size).toBeLessThanOrEqual(5000);
});

test('an option that the format has no use for gets a warning', async () => {
  enterFolder();
  expect((await make('in.gif --lossless --quality 0.3', 'exact.webp')).stderr).toContain('warning: --quality lowers');
  expect((await make('in.gif --colors 4', 'out.webp')).stderr).toContain('warning: --colors does nothing in webp.');
});

test('--preset fits the rules of a service, and says what it gave up', async () => {
  enterFolder();
  const made = await make('in.gif --preset discord-sticker --speed 0.05');
  expect(made).toMatchObject({ format: 'png', width: 320, height: 320, durations: [2000, 3000] });
  expect(made.stderr.split('\n').slice(0, 2)).toEqual([
    'The 8×4 picture was scaled to 320×160 and padded to 320×320.',
    'Cut from 12 s to the first 5 s.',
  ]);
});

test('- is standard input and output', async () => {
  enterFolder();
  const input = [GIF.subarray(0, 3), GIF.subarray(3)];
  const { code, bytes, stderr } = await command('- --reverse --format png -o -', { input });
  expect(code).toBe(0);
  expect(await read(bytes)).toMatchObject({ format: 'png', colors: [BLUE, GREEN, RED] });
  expect(stderr).toMatch(/^standard input .* -> standard output/);
  expect(listFiles()).toEqual(['in.gif']);
});

test('standard input joins files', async () => {
  enterFolder();
  await command('- in.gif -o out.gif', { input: [await plainPng(BLUE, 8, 4)] });
  expect((await read('out.gif')).colors).toEqual([BLUE, RED, GREEN, BLUE]);
});

test('%03d numbers the frames, in a folder that is made for them', async () => {
  enterFolder();
  const { stderr } = await command('in.gif --reverse -o a/b/%03d.png');
  const files = ['a/b/000.png', 'a/b/001.png', 'a/b/002.png'];
  expect(listFiles()).toEqual(['a', 'a/b', ...files, 'in.gif']);
  for (const [index, file] of files.entries())
    expect((await read(file)).frames[0].data).toEqual(FRAMES[2 - index].data);
  expect(stderr).toContain(' in 3 files)');
});

test('--sheet writes a picture and an atlas that names it', async () => {
  enterFolder();
  const { frames, width, height } = await make('in.gif --sheet --columns 3', 'art/sheet.png');
  const atlas = JSON.parse(readFileSync('art/sheet.json', 'utf8'));
  expect([width, height]).toEqual([24, 4]);
  expect(atlas.meta).toEqual({ image: 'sheet.png', size: { w: 24, h: 4 } });
  expect(atlas.frames.map(({ frame }) => colorAt(frames[0], frame.x, frame.y))).toEqual([RED, GREEN, BLUE]);
  expect(atlas.frames.map(({ duration }) => duration)).toEqual([100, 200, 300]);
});

test.each([
  ['-o out.gif', 'out.gif'],
  ['-o %d.png', '2.png'],
  ['--sheet -o sheet.png', 'sheet.json'],
])('%s writes nothing if %s exists, unless it has --force', async (options, existing) => {
  enterFolder({ [existing]: 'mine' });
  const before = listFiles();
  const { code, stderr } = await command(`in.gif ${options}`);
  expect([code, stderr]).toEqual([2, `animated-image-kit: ${existing} exists. Add --force to replace it.\n`]);
  expect([listFiles(), readFileSync(existing, 'utf8')]).toEqual([before, 'mine']);
  expect((await command(`in.gif ${options} --force`)).code).toBe(0);
  expect(readFileSync(existing, 'utf8')).not.toBe('mine');
});

test('a file that appears during the work is not replaced', async () => {
  enterFolder();
  async function* files() {
    yield { path: 'out.gif', data: GIF };
    writeFileSync('out.gif', 'mine');
  }
  await expect(saveFiles(files(), () => checkPaths(['out.gif'], false))).rejects.toThrow('out.gif exists');
  expect([listFiles(), readFileSync('out.gif', 'utf8')]).toEqual([['in.gif', 'out.gif'], 'mine']);
});

test('with --force, a file is edited in place', async () => {
  enterFolder();
  expect((await make('in.gif --reverse --force', 'in.gif')).colors).toEqual([BLUE, GREEN, RED]);
  expect(listFiles()).toEqual(['in.gif']);
});

test.runIf(hasPosixFiles)('a file that is replaced keeps its permissions, and a link to it stays a link', async () => {
  enterFolder({ 'real.gif': 'old' });
  chmodSync('real.gif', 0o660);
  symlinkSync('real.gif', 'link.gif');
  await make('in.gif --force', 'link.gif');
  expect(lstatSync('link.gif').isSymbolicLink()).toBe(true);
  expect(statSync('real.gif').mode & 0o777).toBe(0o660);
});

test('when a later frame fails, no numbered frame or folder is left, and none is replaced', async () => {
  const noise = await encodeImage(footage(1), { format: 'png' });
  enterFolder({ 'a.png': await plainPng(RED), 'b.png': noise, '0.bmp': 'mine' });
  const before = listFiles();
  expect((await command('a.png b.png --max-size 400 -o new/%d.png')).code).toBe(1);
  expect((await command('a.png b.png --max-size 400 --format png --force -o %d.bmp')).code).toBe(1);
  expect([listFiles(), readFileSync('0.bmp', 'utf8')]).toEqual([before, 'mine']);
});
