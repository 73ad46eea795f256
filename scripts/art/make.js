// Draws the stories' pictures and writes them with the built encoder. Arguments pick files by a part of their name.
import { execFileSync } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { format as prettify, resolveConfig } from 'prettier';
import { encodeImage } from '../../dist/codec.js';
import { render } from './render.js';
import { robotAtlas, robotSheet } from './robot-sheet.js';
import { balloons } from './scenes/balloon.js';
import { bloom } from './scenes/bloom.js';
import { bounce } from './scenes/bounce.js';
import { cameraStory, cameraTurn } from './scenes/camera.js';
import { columns } from './scenes/columns.js';
import { gem } from './scenes/gem.js';
import { jellyfish } from './scenes/jellyfish.js';
import { lighthouse } from './scenes/lighthouse.js';
import { nightTrain } from './scenes/night-train.js';
import { rocketBoost, rocketIdle } from './scenes/rocket.js';
import { flame, heart, rain, star, sun } from './scenes/stickers.js';
import { storyboardOf } from './storyboard.js';

const FOLDER = new URL('../../stories/art/', import.meta.url);
const FLAT = { dither: 'none', palette: 'global' };

const FILES = [
  ['night-train.gif', nightTrain, FLAT],
  ['balloons.gif', balloons, FLAT],
  ['columns.gif', columns, { ...FLAT, colors: 48 }],
  ['bounce.gif', bounce, { ...FLAT, colors: 64 }],
  ['rocket-idle.gif', rocketIdle, { ...FLAT, colors: 64 }],
  ['rocket-boost.gif', rocketBoost, { ...FLAT, colors: 48 }],
  ['lighthouse.webp', lighthouse, { quality: 0.85 }],
  ['jellyfish.png', jellyfish],
  ...Object.entries({ heart, star, flame, sun, rain }).map(([name, scene]) => [
    `${name}.gif`,
    scene,
    { ...FLAT, colors: 32 },
  ]),
  ['robot.png', robotSheet],
];

const parts = process.argv.slice(2);
const isWanted = (name) => parts.length === 0 || parts.some((part) => name.includes(part));

async function write(name, frames, options) {
  const bytes = await encodeImage(frames, { format: extname(name).slice(1), ...options });
  await writeFile(new URL(name, FOLDER), bytes);
  console.log(`${name.padEnd(20)} ${(bytes.length / 1024).toFixed(1).padStart(6)} KiB`);
}

for (const [name, scene, options] of FILES) {
  if (isWanted(name)) await write(name, await render(scene), options);
}

async function writeSequence(folder, frames, quality) {
  await mkdir(new URL(folder, FOLDER), { recursive: true });
  for (const [index, frame] of frames.entries()) {
    await write(`${folder}${String(index).padStart(2, '0')}.webp`, frame, { quality });
  }
}

if (isWanted('gem/')) await writeSequence('gem/', await render(gem), 0.85);
// These two take minutes.
if (isWanted('camera-turn/')) await writeSequence('camera-turn/', cameraTurn(), 0.72);
if (isWanted('camera-story/')) await writeSequence('camera-story/', cameraStory(), 0.72);

if (isWanted('storyboard')) {
  const { sheet, cues } = await storyboardOf(nightTrain, 'storyboard.webp');
  await write('storyboard.webp', sheet, { quality: 0.75 });
  await writeFile(new URL('storyboard.vtt', FOLDER), cues);
}

// Node has no video encoder, so this one needs ffmpeg on the PATH.
if (isWanted('bloom.webm')) {
  const frames = await render({ ...bloom, durations: Array(180).fill(1000 / 30) });
  const input = Buffer.concat(frames.map(({ data }) => Buffer.from(data.buffer, data.byteOffset, data.length)));
  const options =
    `-v error -y -f rawvideo -pix_fmt rgba -s ${bloom.width}x${bloom.height} -r 30 -i - -c:v libvpx-vp9 -crf 24 -b:v 0 -g 30 ` +
    '-pix_fmt yuv420p -colorspace smpte170m -color_primaries bt709 -color_trc iec61966-2-1 -fflags +bitexact';
  execFileSync('ffmpeg', [...options.split(' '), fileURLToPath(new URL('bloom.webm', FOLDER))], { input });
}

if (isWanted('robot.json')) {
  const file = new URL('robot.json', FOLDER);
  await writeFile(
    file,
    await prettify(JSON.stringify(robotAtlas()), { ...(await resolveConfig(file)), parser: 'json' }),
  );
}
