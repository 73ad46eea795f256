import assert from 'node:assert/strict';
import { ImageError, openImage } from '../../src/codec/index.ts';
import { randomFrom } from './cases.ts';

/** Low, so that a file within them is quick and small, and one that is neither has got round them. */
export const LIMITS = { maxPixels: 2 ** 18, maxFrames: 200, maxBytes: 2 ** 22 };

/** The one allowed way to fail. */
export function allowImageError(error) {
  if (!(error instanceof ImageError)) throw error;
}

function checkShape({ width, height, data }, size) {
  assert.deepEqual([width, height, data.length], [size.width, size.height, size.width * size.height * 4]);
}

/** Reads a file in all the ways that a caller can. The choices follow from the bytes, so the file alone replays them. */
export async function readImage(bytes) {
  const random = randomFrom(bytes);
  if (random(8) === 0) await readInChunks(bytes, random).catch(allowImageError);
  const image = await openImage(bytes, { limits: LIMITS });
  try {
    const other = random(image.frameCount);
    await image.patch(other).then((patch) => checkShape(patch, image.frames[other]), allowImageError);
    if (image.pictures.length > 1) await readPicture(bytes, random(image.pictures.length)).catch(allowImageError);
    for await (const frame of image) checkShape(frame, image);
    checkShape(await image.frame(other), image);
  } finally {
    image.close();
  }
}

async function readPicture(bytes, picture) {
  const image = await openImage(bytes, { limits: LIMITS, picture });
  checkShape(await image.frame(0).finally(() => image.close()), image);
}

async function readInChunks(bytes, random) {
  const opened = [];
  let sent = 0;
  let fault;
  async function pull(controller) {
    const [image] = opened;
    await image
      ?.preview()
      .then((pixels) => checkShape(pixels, image), allowImageError)
      .catch((error) => (fault ??= error));
    if (sent >= bytes.length) controller.close();
    else controller.enqueue(bytes.slice(sent, (sent += 1 + random(bytes.length / 4))));
  }
  const image = await openImage(new ReadableStream({ pull }, { highWaterMark: 0 }), { limits: LIMITS });
  opened.push(image);
  try {
    await image.completed.catch(allowImageError);
    if (fault) throw fault;
    for await (const frame of image) checkShape(frame, image);
  } finally {
    image.close();
  }
}
