import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import net from 'node:net';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { expect, onTestFinished, test } from 'vitest';
import { openImage } from '../../../src/codec/index.ts';
import { buildGif } from '../../support/fixtures/gif.ts';
import { sendWhole } from '../../support/http-client.ts';

const gif = buildGif({ frames: [{ fill: 1 }, { fill: 2 }, { fill: 3 }] });
/** More than a connection's buffers hold. */
const long = Buffer.concat([gif, Buffer.alloc(20 * 2 ** 20)]);

const UPLOADS = [
  ['over a limit', long, { limits: { maxBytes: 1000 } }, 'limit'],
  ['read in part', long, { maxFrames: 2 }, '2 frames'],
  ['read whole', gif, {}, '3 frames'],
];

async function verdictOn(stream, options) {
  try {
    const image = await openImage(stream, options);
    await image.completed;
    image.close();
    return `${image.frameCount} frames`;
  } catch (error) {
    return error.code;
  }
}

async function portOf(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

test.each(UPLOADS)('a request that is %s can be answered', async (_, body, options, verdict) => {
  const server = http.createServer(async (request, response) => {
    response.writeHead(200).end(await verdictOn(request, options));
  });
  expect(await sendWhole(await portOf(server), body)).toContain(verdict);
});

test.each(UPLOADS)('so can an HTTP/2 stream that is %s', async (_, body, options, verdict) => {
  const server = http2.createServer().on('stream', async (stream) => stream.end(await verdictOn(stream, options)));
  const client = http2.connect(`http://127.0.0.1:${await portOf(server)}`, { maxSessionMemory: 100 });
  onTestFinished(() => client.destroy());
  const request = client.request({ ':method': 'POST' });
  request.end(body);
  expect(await text(request)).toBe(verdict);
});

test.each(UPLOADS)('and a socket that is %s', async (_, body, options, verdict) => {
  const server = net.createServer({ allowHalfOpen: true }, async (socket) =>
    socket.end(await verdictOn(socket, options)),
  );
  const client = net.connect(await portOf(server), '127.0.0.1');
  await once(client.end(body), 'finish');
  expect(await text(client)).toBe(verdict);
});

test("a web stream of Node's is cancelled without the crash that Node 20 has for it", async () => {
  // With more waiting than the web stream takes at once, each read makes Node resume the flow in its next tick.
  const source = new PassThrough({ highWaterMark: 1 });
  for (const chunk of [gif, ...Array(100).fill(Buffer.alloc(16))]) source.write(chunk);
  const stream = Readable.toWeb(source);
  expect(await verdictOn(stream, { limits: { maxBytes: gif.length + 100 } })).toBe('limit');
  await expect.poll(() => source.destroyed).toBe(true);
});

test("a form's file is read to its end, so that its parser goes on", async () => {
  const part = Object.assign(Readable.from([gif, gif, gif]), { truncated: false });
  expect(await verdictOn(part, { maxFrames: 1 })).toBe('1 frames');
  await expect(finished(part)).resolves.toBeUndefined();
});

test('a download is stopped, since nobody waits for an answer to it', async () => {
  const server = http.createServer((_request, response) => response.write(gif));
  const [response] = await once(http.get(`http://127.0.0.1:${await portOf(server)}`), 'response');
  expect(await verdictOn(response, { maxFrames: 1 })).toBe('1 frames');
  await expect.poll(() => response.destroyed).toBe(true);
});
