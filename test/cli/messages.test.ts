import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { SWITCHES, VALUE_OPTIONS } from '../../src/cli/arguments/options.ts';
import { byteCount } from '../../src/cli/arguments/values.ts';
import { parseGif, writeGif } from '../../src/codec/index.ts';
import { command, enterFolder, GIF, listFiles, make, plainPng, RED } from './command.ts';

const NAMES = [...Object.keys(VALUE_OPTIONS), ...SWITCHES];
const MANUAL = readFileSync(new URL('../../docs/command-line.md', import.meta.url), 'utf8');
const bytesOf = (text) => Buffer.from(text, 'latin1');

/** A failure is one line, in the command's own words, and leaves no file. */
async function expectFailure(line, exitCode, message, host = {}) {
  const before = listFiles();
  const { code, stdout, stderr } = await command(line, host);
  expect(stderr).toContain(message);
  expect(stderr).toMatch(/^animated-image-kit: .*\n$/);
  expect(stderr).not.toMatch(/targetBytes|loopCount|limits\.|ImageDecoder|<img>|URL|\(\)|Error/);
  expect({ code, stdout, files: listFiles() }).toEqual({ code: exitCode, stdout: '', files: before });
}

test('--help starts with examples, fits a screen, and has every option', async () => {
  const { code, stdout } = await command('--help');
  const lines = stdout.split('\n');
  expect([code, lines[0]]).toEqual([0, 'Examples:']);
  expect(lines.length).toBeLessThanOrEqual(24);
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  expect(NAMES.filter((name) => !stdout.includes(`--${name}`))).toEqual(['help', 'version']);
});

test('the manual has every option', () => {
  expect(NAMES.filter((name) => !MANUAL.includes(`--${name}`))).toEqual([]);
});

test('--version prints the version', async () => {
  expect(await command('--version')).toMatchObject({ code: 0, stdout: '1.2.3\n' });
});

test('info describes each file in a line, as text or as JSON', async () => {
  const still = await plainPng(RED);
  enterFolder({ 'still.png': still });
  expect((await command('info in.gif still.png')).stdout).toBe(
    `in.gif: gif, 8x4, 3 frames, 0.6 s, 2 plays, ${GIF.length} B\nstill.png: png, 2x2, 1 frame, ${still.length} B\n`,
  );
  const facts = { format: 'gif', width: 8, height: 4, frameCount: 3, duration: 600, loopCount: 2 };
  expect(JSON.parse((await command('info - --json', { input: [GIF] })).stdout)).toEqual(facts);
});

test('a size is in bytes, thousands, millions, KiB or MiB', () => {
  const sizes = ['900', '500k', '500KB', '1.5m', '2KiB', '1mi', '0', '5g'].map(byteCount.read);
  expect(sizes).toEqual([900, 500_000, 500_000, 1_500_000, 2048, 2 ** 20, undefined, undefined]);
});

test.each([
  ['-o out.gif', 'Give an image to read'],
  ['in.gif', 'Say where to write'],
  ['in.gif -o', "-o needs a file's name"],
  ['in.gif -o --force', "-o needs a file's name"],
  ['in.gif -o out.txt', 'out.txt names no format to write. Add --format'],
  ['in.gif -o -', 'Standard output has no extension. Add --format'],
  ['in.gif -o out.jpg', 'A JPEG holds one picture. Number the frames with %03d'],
  ['in.gif -o out.mp4', 'Let ffmpeg write it: npx animated-image-kit in.gif -o out.mp4.png && ffmpeg'],
  ['in.gif -o . --format gif --force', '. is not a plain file'],
  ['in.gif -o %d.png --sheet', '--sheet writes a picture and its JSON'],
  ['in.gif -o %d.gif --preset slack-emoji', '--preset makes one animation'],
  ['in.gif -o out.webm --preset telegram-sticker', 'only in a web page'],
  ['- - -o out.gif', 'Give - once'],
  ['info', 'Give an image to describe'],
  ['info in.gif --width 2', 'info takes no --width'],
])('"%s" is a bad command', async (line, message) => {
  enterFolder();
  await expectFailure(line, 2, message);
});

test.each([
  ['--widht 4', 'There is no option --widht'],
  ['--width 4 --width 5', '--width is given twice'],
  ['--width 0', '--width takes a whole number of 1 or more, not "0"'],
  ['--width 99999', 'over the limit'],
  ['--quality 80', '--quality takes a number from 0 to 1, such as 0.8, not "80"'],
  ['--reverse=no', '--reverse takes no value'],
  ['--json', '--json is for info'],
  ['--opacity 0.5', '--opacity needs --overlay'],
  ['--fit cover --width 4', '--fit needs --width and --height'],
  ['--trim 2-1', '--trim takes a start and a later end'],
  ['--trim 5-6', '--trim leaves no frame. The animation lasts 0.6 s'],
  ['--crop 4,0,5,4', 'reaches outside the 8×4 picture'],
  ['--pad 6x6', '--pad 6x6 cannot hold the 8x4 picture. To shrink it first, add --width 6 --height 6 --fit inside'],
  ['--loop 99999', 'Use --loop 0'],
  ['--format webp --fps 0.00001', 'Use a higher --speed or --fps'],
  ['--format icns', 'Resize it with --width and --height'],
  ['--preset slack', '--preset takes slack-emoji, '],
  ['--preset whatsapp-sticker', "'webp'"],
  ['--preset slack-emoji --max-size 1m', "--max-size for 'slack-emoji'"],
])('%s is a bad option', async (options, message) => {
  enterFolder();
  await expectFailure(`in.gif -o out.gif ${options}`, 2, message);
});

test('bytes are neither read from a terminal nor written to one', async () => {
  enterFolder();
  await expectFailure('- -o out.gif', 2, 'Standard input is a terminal', { isTTY: true });
  await expectFailure('in.gif --format gif -o -', 2, 'Standard output is a terminal', { isTTY: true });
});

test.each([
  ['missing.gif', 'missing.gif: No such file or directory.'],
  ['in.gif --overlay missing.png', 'missing.png: No such file or directory.'],
  ['*.jpg', '*.jpg: No file matches.'],
  ['.', '.: This is a folder.'],
  ['in.gif --max-size 10', 'over the --max-size of 10.'],
  ['in.gif --max-size 10 --preset slack-emoji', 'Use a shorter --trim'],
])('"%s" fails with 1', async (line, message) => {
  enterFolder();
  await expectFailure(`${line} -o out.gif`, 1, message);
});

test.each([
  ['empty.gif', '', 'The file is empty.'],
  ['page.gif', '<!doctype html>', 'seems to be an HTML page'],
  ['logo.svg', '<svg>', 'Convert it to PNG.'],
  ['huge.gif', 'GIF89a\xff\xff\xff\xff\0\0\0,\0\0\0\0\xff\xff\xff\xff\0\x02\0;', 'over the limit'],
  ['a.avif', '\0\0\0\x18ftypavif\0\0\0\0avifmif1', 'a.avif: '],
  ['a.heic', '\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'a HEIC image'],
  ['mp4.gif', '\0\0\0\x18ftypisom\0\0\0\0isommp41', 'This is a video. Let ffmpeg read it: ffmpeg'],
  ['webm.gif', '\x1aE\xdf\xa3', 'This is a video'],
  ['avi.gif', 'RIFF\0\0\0\0AVI LIST', 'This is a video'],
  ['old.flv', 'FLV\x01', 'This is a video'],
])('%s is a bad file', async (name, contents, message) => {
  enterFolder({ [name]: bytesOf(contents) });
  await expectFailure(`${name} -o out.gif`, 1, message);
});

test('an overlay that would not show is a bad command', async () => {
  enterFolder({ 'in.gif': GIF });
  await make('in.gif --trim -0.01', 'logo.png');
  await expectFailure('in.gif -o out.gif --overlay logo.png --position 8,0', 2, 'outside the 8x4 picture');
});

test("an image is read even under a video's name", async () => {
  enterFolder({ 'in.mp4': GIF });
  expect((await make('in.mp4')).frames).toHaveLength(3);
});

test('an endless stream that is no image is refused by its start', async () => {
  enterFolder();
  function* zeros() {
    for (;;) yield Buffer.alloc(1024);
  }
  await expectFailure('- -o out.gif', 1, 'standard input: The file is in no known image format', { input: zeros() });
});

test('a file that breaks off gives its good frames, with a warning', async () => {
  enterFolder({ 'cut.gif': GIF.subarray(0, -5) });
  const { stderr, colors } = await make('cut.gif');
  expect(stderr).toMatch(/^warning: cut\.gif: /);
  expect(colors[0]).toEqual(RED);
  expect((await command('info cut.gif')).stderr).toMatch(/^warning: cut\.gif: /);
});

test.each(['short.gif', 'in.gif short.gif'])('damage that only decoding finds in %s gets a warning', async (inputs) => {
  const short = Buffer.from(writeGif({ ...parseGif(GIF), height: 5 }));
  const firstFrameHeight = short.indexOf(bytesOf(',\0\0\0\0\x08\0\x04\0')) + 7;
  short[firstFrameHeight] = 5;
  enterFolder({ 'short.gif': short });
  expect((await make(inputs)).stderr).toMatch(/^warning: short\.gif: A frame has fewer pixels.*\n.* -> /);
});

test.runIf(process.platform !== 'win32')('no name or value puts a control character on the terminal', async () => {
  const name = 'a\x1b[2J\n\x9b\u202e';
  enterFolder({ [`${name}.gif`]: GIF, [`${name}.mp4`]: name });
  const lines = [
    ['info', `${name}.gif`],
    [`${name}.gif`, '-o', `${name}.png`],
    ['info', `${name}.mp4`],
    ['--width', name],
  ];
  for (const line of lines) {
    const { stdout, stderr } = await command(line);
    expect(stdout + stderr).toMatch(/^[ -~]*a\\u001b\[2J\\u000a\\u009b\\u202e[ -~]*\n$/);
  }
});

test("a file's own text does not reach the terminal", async () => {
  enterFolder({ 'text.gif': '\x1b]0;title\x07\x1b[2J' });
  expect((await command('info text.gif')).stderr).toMatch(/^[ -~]+\n$/);
});

test('long work shows progress on a terminal only, and then clears it', async () => {
  enterFolder();
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  expect((await command('in.gif -o quick.png', { isTTY: true })).stderr).toMatch(/^in\.gif/);
  clock.mockImplementation(() => (now += 1000));
  expect((await command('in.gif -o piped.png')).stderr).toMatch(/^in\.gif/);
  const { stderr } = await command('in.gif -o long.png', { isTTY: true });
  expect(stderr).toContain('[####################] 3/3 frames\r\x1b[Kin.gif');
});
