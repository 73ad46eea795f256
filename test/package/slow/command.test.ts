import { spawnSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { createApp, install } from '../support/app.ts';
import { ROOT, run } from '../support/run.ts';

const hasFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0;

let app;
beforeAll(async () => {
  app = await createApp();
  await install(app, inject('tarball'));
});

const npx = (...args) => run(app, 'npx', '--offline', 'animated-image-kit', ...args);
const info = async (file) => JSON.parse(await npx('info', file, '--json'));

test('the installed package runs through npx', async () => {
  const { version } = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
  expect(await npx('--version')).toBe(`${version}\n`);
  await npx(join(ROOT, 'docs/player.gif'), '-o', 'out.webp', '--width', '80', '--trim', '0-1');
  expect(await info('out.webp')).toMatchObject({ format: 'webp', width: 80, duration: 1000 });
});

describe.runIf(hasFfmpeg)('the ffmpeg command in a message', () => {
  async function followAdvice(...args) {
    const { message } = await npx(...args).catch((error) => error);
    await run(app, 'sh', '-c', message.match(/Let ffmpeg \w+ it: (.*)/)[1]);
  }

  test.each(['a b.mp4', "it's.webm", 'say "$hi".mov', '12:30.mkv', 'a.avi'])('reads %s', async (name) => {
    await run(app, 'ffmpeg', '-v', 'error', '-f', 'lavfi', '-i', 'testsrc=s=64x48:d=1:r=30', `./${name}`);
    await rm(join(app, 'out.gif'), { force: true });
    await followAdvice(name, '-o', 'out.gif');
    expect(await info('out.gif')).toMatchObject({ width: 64, frameCount: 15, loopCount: 0 });
  });

  test("keeps the user's output and edits", async () => {
    await run(app, 'ffmpeg', '-v', 'error', '-f', 'lavfi', '-i', 'testsrc=s=640x480:d=1:r=30', 'wide.mp4');
    await followAdvice(
      'wide.mp4',
      '-o',
      'my clip.webp',
      '--crop',
      '600,0,40,30',
      '--trim',
      '-0.4',
      '--background',
      '#fff',
    );
    expect(await info('my clip.webp')).toMatchObject({ format: 'webp', width: 40, height: 30, duration: 400 });
  });

  test.each(["it's new.mp4", 'new.webm'])('writes %s, from an animation with odd sides', async (name) => {
    await followAdvice(join(ROOT, 'docs/player.gif'), '-o', name, '--crop', '0,0,81,61', '--trim', '0-1');
    const facts = ['-show_entries', 'stream=width,height:format=duration', '-of', 'csv=p=0'];
    expect(await run(app, 'ffprobe', '-v', 'error', ...facts, name)).toBe('82,62\n1.000000\n');
  });
});
