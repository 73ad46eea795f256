// Pictures for the browser tests of sheets and sequences, and a way to see what a source shows.
import { onTestFinished } from 'vitest';
import { createCanvas } from '../../src/canvas/create-canvas.ts';
import { paint } from '../support/fixtures/frames.ts';

export const colorOfCell = (index) => [index * 20, 255 - index * 20, 100, 255];

export const plain = (index, width = 2, height = 2) => paint(width, height, () => colorOfCell(index));

/** Square cells, each of its own colour. */
export const gridPixels = (columns, rows = 1, side = 2) =>
  paint(columns * side, rows * side, (x, y) => colorOfCell(Math.floor(y / side) * columns + Math.floor(x / side)));

export function toCanvas({ width, height, data }) {
  const context = createCanvas({ width, height });
  context.putImageData(new ImageData(data, width, height), 0, 0);
  return context.canvas;
}

export function toFile(pixels, type = 'image/png') {
  const canvas = toCanvas(pixels);
  return canvas.convertToBlob?.({ type, quality: 1 }) ?? new Promise((resolve) => canvas.toBlob(resolve, type, 1));
}

/** The pixels that `draw(context, x, y, width, height)` gives at that size. */
export function drawn({ draw }, { width, height }) {
  const context = createCanvas({ width, height }, { willReadFrequently: true });
  draw(context, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}

export function colorsOf({ data }) {
  const colors = new Set(Array.from({ length: data.length / 4 }, (_, at) => data.subarray(at * 4, at * 4 + 4).join()));
  return [...colors].map((color) => color.split(',').map(Number));
}

/** The context of an animation that lives until `abort`, or the end of the test. */
export function openContext(more = {}) {
  const lifetime = new AbortController();
  onTestFinished(() => lifetime.abort());
  const abort = (reason) => lifetime.abort(reason);
  return { signal: lifetime.signal, abort, now: () => 0, onProgress() {}, onChange() {}, onError() {}, ...more };
}

/** Asks for frames as a player does. The promise's `pictures` fills as they arrive. */
export function request(animation, indexes, more = {}) {
  const pictures = [];
  const deliver = (index, picture) => (pictures[index] = picture);
  const signal = new AbortController().signal;
  const done = animation.request({ indexes, size: animation.info, purpose: 'ahead', signal, deliver, ...more });
  return Object.assign(
    done.then(() => pictures),
    { pictures },
  );
}

/** The colours of each frame. */
export async function colorsOfFrames(animation) {
  const pictures = await request(animation, [...animation.info.durations.keys()]);
  return pictures.map((picture) => colorsOf(drawn(picture, animation.info)));
}
