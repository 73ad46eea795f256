import { build } from 'esbuild';
import { beforeAll, expect, test } from 'vitest';
import { createLinkedApp, writeFiles } from './support/app.ts';
import { node } from './support/run.ts';

/** Every way for an encoder to end, or not to. The process must exit by itself, and only once the file is written. */
const SCRIPT = `
  import { createRecorder, ImageFrames } from 'animated-image-kit/edit';
  let threads = 0;
  process.on('worker', () => threads++);
  const pixel = (width = 1) => ({ width, height: 1, data: new Uint8ClampedArray(width * 4).fill(255) });
  async function main() {
    const [forgotten, cancelled, tooWide] = [createRecorder(), createRecorder(), new ImageFrames()];
    await Promise.all([forgotten.add(pixel()), cancelled.add(pixel())]);
    cancelled.cancel();
    tooWide.add(pixel(70_000));
    const error = await tooWide.encode({ format: 'gif' }).catch(({ name }) => name);
    const recorder = createRecorder();
    await recorder.add(pixel());
    console.log(error, (await (await recorder.finish()).text()).slice(0, 6), String(threads > 0));
  }
  main();`;

let app;
beforeAll(async () => {
  app = await createLinkedApp();
  await writeFiles(app, { 'script.mjs': SCRIPT });
});

test('Node encodes on threads and exits, also after a cancel, an error and a recording left open', async () => {
  expect(await node(app, '--input-type=module', '--eval', SCRIPT)).toBe('RangeError GIF89a true\n');
});

test('so does a bundle for Node, and one for the browser builds without a warning', async () => {
  const options = { absWorkingDir: app, entryPoints: ['script.mjs'], bundle: true, logLevel: 'silent' };
  const builds = await Promise.all([
    build({ ...options, platform: 'node', minify: true, outfile: 'bundle.cjs' }),
    build({ ...options, platform: 'browser', write: false }),
  ]);
  expect(builds.flatMap(({ warnings }) => warnings)).toEqual([]);
  expect(await node(app, 'bundle.cjs')).toBe('RangeError GIF89a true\n');
});

test('where Node forbids threads, the caller encodes', async () => {
  const permission = ['--permission', '--experimental-permission'].find((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  );
  const output = await node(app, '--no-warnings', permission, '--allow-fs-read=*', 'script.mjs');
  expect(output).toBe('RangeError GIF89a false\n');
});
