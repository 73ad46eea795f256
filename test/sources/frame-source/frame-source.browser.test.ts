import { expect, test } from 'vitest';
import { createCanvas } from '../../../src/canvas/create-canvas.ts';
import { ImageFrames, resize } from '../../../src/edit/index.ts';
import { encodeVideo } from '../../../src/video/index.ts';
import { numberOn } from '../../video/numbered.js';
import { open, pixelsIn, videoTest } from '../../video/support.ts';
import { CONSUMERS, drawFrame, expectFilm, NUMBERS, ownSource, playerOf, PRODUCERS, SIZE, testPairs } from './table.ts';

function drawOn(context, index) {
  context.putImageData(new ImageData(drawFrame(index).data, SIZE.width), 0, 0);
  return context.canvas;
}

const CANVASES = {
  "a caller's one canvas": (loopCount) => {
    const context = createCanvas(SIZE);
    return ownSource(loopCount, (index) => drawOn(context, index));
  },
  "a caller's one canvas, in a promise": (loopCount) => {
    const context = createCanvas(SIZE);
    return ownSource(loopCount, async (index) => drawOn(context, index));
  },
  "a caller's bitmaps": async (loopCount) => {
    const bitmaps = await Promise.all(NUMBERS.map((index) => createImageBitmap(drawOn(createCanvas(SIZE), index))));
    return ownSource(loopCount, (index) => bitmaps[index]);
  },
};

const CLIP = { 'a video clip': async () => open(await encodeVideo(NUMBERS.map(drawFrame), { format: 'webm' })) };

const PAINTING = {
  'a player that paints': async (source) => {
    const player = await playerOf(source);
    const thumbnails = await Promise.all(NUMBERS.map((index) => player.thumbnail(index, { width: 64 })));
    expect(thumbnails.map((bitmap) => numberOn(pixelsIn(bitmap)))).toEqual(NUMBERS);
    const context = createCanvas(SIZE);
    for (const index of [3, 1, 2, 0]) {
      await player.seek(index);
      player.draw(context);
      expect(numberOn(pixelsIn(context.canvas))).toBe(index);
    }
  },
};

const VIDEO = {
  encodeVideo: async (source) => expectFilm(await open(await encodeVideo(source, { format: 'webm' })), 0),
};

const hasOffscreenCanvas = typeof OffscreenCanvasRenderingContext2D !== 'undefined';
const { createPlayer, 'ImageFrames.load': load } = CONSUMERS;

testPairs(CANVASES, hasOffscreenCanvas ? CONSUMERS : { createPlayer, load });
testPairs({ ...PRODUCERS, ...CANVASES }, PAINTING, { loopCounts: [0] });
testPairs({ ...PRODUCERS, ...CANVASES }, VIDEO, { loopCounts: [0], run: videoTest });
testPairs(CLIP, { ...CONSUMERS, ...PAINTING, ...VIDEO }, { loopCounts: [0], run: videoTest });

videoTest('a clip gives up on one frame, and still has the others', async () => {
  const clip = await CLIP['a video clip']();
  const controller = new AbortController();
  const frame = clip.frame(3, { signal: controller.signal });
  controller.abort('enough');
  await expect(frame).rejects.toBe('enough');
  await expectFilm(clip, 0);
});

test.skipIf(hasOffscreenCanvas)('without an OffscreenCanvas, encodeImage asks for pixels', async () => {
  const source = CANVASES["a caller's one canvas"](0);
  await expect(CONSUMERS.encodeImage(source, 0)).rejects.toThrow('Return pixels');
});

videoTest('a list whose operation gives each frame another size becomes a video of the largest', async () => {
  const list = await ImageFrames.load(ownSource(0, drawFrame));
  const growing = list.map((frame, index) => resize(frame, { width: 32 + 16 * index, height: 32 }));
  const clip = await open(await encodeVideo(growing, { format: 'webm' }));
  expect([clip.width, clip.durations.length]).toEqual([32 + 16 * NUMBERS.at(-1), NUMBERS.length]);
});
