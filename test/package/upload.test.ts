import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { connect } from 'node:net';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { buildGif } from '../support/fixtures/gif.ts';
import { sendWhole } from '../support/http-client.ts';
import { createLinkedApp, writeFiles } from './support/app.ts';
import { ROOT } from './support/run.ts';
import { startServer } from './support/server-process.ts';

const dot = { width: 1, height: 1 };
const good = buildGif({ width: 640, height: 8, repeats: 65_535, frames: [{ fill: 1 }, { fill: 2, delay: 300 }] });

test("the manual's upload handler answers every client, and stays up", async () => {
  const [, handler] = /^```js\r?\n([^]*?)^```/m.exec(await readFile(join(ROOT, 'docs/uploads.md'), 'utf8'));
  const app = await createLinkedApp();
  await writeFiles(app, { 'server.mjs': handler, 'start.mjs': "process.env.PORT = 0; await import('./server.mjs');" });
  const url = await startServer(app, 'start.mjs');
  const { port } = new URL(url);

  const padding = Buffer.alloc(30 * 2 ** 20);
  expect(await sendWhole(port, Buffer.concat([good, padding]))).toMatch(/^HTTP\/1.1 413[^]*too large/);
  expect(await sendWhole(port, padding)).toMatch(/^HTTP\/1.1 415/);
  expect(await sendWhole(port, good.subarray(0, 20))).toMatch(/^HTTP\/1.1 422/);
  const costly = buildGif({ width: 4096, height: 4096, frames: Array(17).fill(dot) });
  expect(await sendWhole(port, costly)).toMatch(/^HTTP\/1.1 413/);

  const leaving = connect(port, '127.0.0.1').resume();
  leaving.write(`POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${good.length}\r\n\r\n`);
  await once(leaving.end(good.subarray(0, -10)), 'close');

  const response = await fetch(url, { method: 'POST', body: good });
  const metadata = await sharp(await response.arrayBuffer(), { animated: true }).metadata();
  expect(metadata).toMatchObject({ format: 'webp', width: 320, pageHeight: 4, delay: [100, 300], loop: 65_535 });
});
