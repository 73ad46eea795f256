// What only a real process shows: signals, pipes, full disks, and which code is loaded. The rest is in test/cli.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { folderWith } from '../scripts/folder.ts';
import { animate, footage } from '../support/fixtures/scenes.ts';
import { createLinkedApp, PACKAGE } from './support/app.ts';
import { node } from './support/run.ts';

const BIN = join(PACKAGE, 'dist/cli/bin.js');

let bin;
let files;
beforeAll(async () => {
  const app = await createLinkedApp();
  bin = join(app, BIN);
  const { encodeImage } = await import(join(app, PACKAGE, 'dist/codec.js'));
  const long = animate(5000, 2, 2, (x, y, frame) => [frame % 256, 0, 0, 255]);
  files = {
    'in.gif': await encodeImage(footage(4), { format: 'gif' }),
    'long.gif': await encodeImage(long, { format: 'gif' }),
    'old.gif': 'mine',
  };
});

/** In the script, `kit` is the command. */
const shell = (cwd, script) =>
  spawnSync('sh', ['-c', `kit() { "${process.execPath}" "${bin}" "$@"; }; ${script}`], { cwd, encoding: 'utf8' });

function expectUntouched(folder) {
  expect(readdirSync(folder).sort()).toEqual(Object.keys(files));
  expect(readFileSync(join(folder, 'old.gif'), 'utf8')).toBe('mine');
}

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  test('an image goes through pipes, and into a file', () => {
    const script = 'cat in.gif | kit - --width 32 --format webp -o - > out.webp && kit info - --json < out.webp';
    const { status, stdout } = shell(folderWith(files), script);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ format: 'webp', width: 32, frameCount: 4 });
  });

  test('the exit code is 1 for a bad file, and 2 for a bad command', () => {
    expect(shell(folderWith(files), 'kit info old.gif; echo $?; kit --wrong; echo $?').stdout).toBe('1\n2\n');
  });

  test.runIf(existsSync('/dev/full'))('a full disk as standard output gets one line', () => {
    const { status, stderr } = shell(folderWith(files), 'kit in.gif --format gif -o - > /dev/full');
    expect([status, stderr]).toEqual([1, 'animated-image-kit: standard output: No space left on device.\n']);
  });

  test('standard output that is cut short is a failure', () => {
    const { status, stderr } = shell(folderWith(files), 'ulimit -f 1; kit in.gif --format gif -o - > out.gif');
    expect([status, stderr]).toEqual([1, 'animated-image-kit: standard output: File too large.\n']);
  });

  test.each([
    ['old.gif --force', 'old.gif'],
    ['new/%d.png', 'new/0.png'],
    ['sheet.png --sheet', 'sheet.png'],
  ])('a write to %s that fails halfway changes nothing', (output, name) => {
    const folder = folderWith(files);
    const { status, stderr } = shell(folder, `ulimit -f 1; kit in.gif -o ${output}`);
    expect([status, stderr]).toEqual([1, `animated-image-kit: ${name}: File too large.\n`]);
    expectUntouched(folder);
  });

  test('a reader that leaves is no failure', async () => {
    const child = spawn(process.execPath, [bin, '-', '--format', 'gif', '-o', '-']);
    child.stdout.destroy();
    child.stdin.end(files['in.gif']);
    const [messages, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect([code, messages]).toEqual([0, []]);
  });

  test.each(['SIGINT', 'SIGTERM'])('%s ends the process, and leaves no file', async (signal) => {
    const cwd = folderWith(files);
    const watcher = watch(cwd);
    onTestFinished(() => watcher.close());
    const child = spawn(process.execPath, [bin, 'long.gif', '-o', '%d.png'], { cwd });
    await once(watcher, 'change');
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expectUntouched(cwd);
  });
});

test('info runs without the edit entry, and --help without the codec too', async () => {
  const app = await createLinkedApp();
  rmSync(join(app, PACKAGE, 'dist/edit.js'));
  expect(await node(app, BIN, 'info', join(folderWith(files), 'in.gif'))).toContain('4 frames');
  rmSync(join(app, PACKAGE, 'dist/codec.js'));
  expect(await node(app, BIN, '--help')).toContain('Examples:');
});
