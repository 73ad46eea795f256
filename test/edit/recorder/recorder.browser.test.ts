import { expect, test } from 'vitest';
import { openImage } from '../../../src/codec/index.ts';
import { createRecorder } from '../../../src/edit/index.ts';
import { hasVideoFrame } from '../../support/features.ts';
import { serve } from '../../support/served.ts';
import { canvasOf, expectEven, stripes } from '../../support/stripes.ts';
import { filmOf, pixelAt } from '../pictures.ts';

const SLOWLY = { timeout: 10_000 };

function createCanvas(side = 16) {
  const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side });
  function fill(color) {
    Object.assign(canvas.getContext('2d'), { fillStyle: color }).fillRect(0, 0, side, side);
    return canvas;
  }
  return { canvas, fill };
}

/** Calls `draw` in every animation frame until the function that it returns is called. */
function animate(draw) {
  let request = requestAnimationFrame(function tick() {
    draw();
    request = requestAnimationFrame(tick);
  });
  return () => cancelAnimationFrame(request);
}

async function waitForFrames(recorder, count) {
  const wanted = recorder.frameCount + count;
  await expect.poll(() => recorder.frameCount, SLOWLY).toBeGreaterThanOrEqual(wanted);
}

test('one canvas painted red, green and blue gives those frames, though it is cleared before the end', async () => {
  const { canvas, fill } = createCanvas();
  const recorder = createRecorder({ format: 'gif', width: 2, height: 1, frameRate: 10, mode: 'render' });
  for (const color of ['red', 'lime', 'blue']) await recorder.add(fill(color));
  canvas.getContext('2d').clearRect(0, 0, 16, 16);
  expect(await filmOf(await openImage(await recorder.finish()))).toEqual(['rr', 'gg', 'bb']);
});

test.runIf(hasVideoFrame)(
  'it takes bitmaps, video frames and image data of any size, and leaves them open',
  async () => {
    const bitmap = await createImageBitmap(createCanvas(5).fill('red'));
    const videoFrame = new VideoFrame(createCanvas(40).fill('lime'), { timestamp: 0 });
    const imageData = createCanvas(3).fill('blue').getContext('2d').getImageData(0, 0, 3, 3);
    const recorder = createRecorder({ format: 'png', width: 2, height: 1 });
    for (const input of [bitmap, videoFrame, imageData, createCanvas().fill('transparent')]) await recorder.add(input);
    expect([bitmap.width, videoFrame.displayWidth]).toEqual([5, 40]);
    videoFrame.close();
    await expect(recorder.add(videoFrame)).rejects.toThrow(/no picture/);
    expect(await filmOf(await openImage(await recorder.finish()))).toEqual(['rr', 'gg', 'bb', '..']);
  },
);

test('a picture from another origin is refused, and later frames are not', async () => {
  const png = await new Promise((resolve) => createCanvas().fill('red').toBlob(resolve));
  const image = Object.assign(new Image(), { src: (await serve(png, { type: 'image/png' })).foreignUrl });
  await image.decode();
  const recorder = createRecorder({ width: 1 });
  await expect(recorder.add(image)).rejects.toThrow(/CORS/);
  await recorder.add(createCanvas().fill('blue'));
  expect(await filmOf(await openImage(await recorder.finish()))).toEqual(['b']);
});

test('capture follows a canvas as it changes', async () => {
  const { fill } = createCanvas();
  const recorder = createRecorder({ width: 1 });
  recorder.capture(fill('red'));
  await waitForFrames(recorder, 2);
  fill('blue');
  await waitForFrames(recorder, 2);
  expect(await filmOf(await openImage(await recorder.finish()))).toEqual(['r', 'b']);
});

test('capture follows a stream, and leaves its track running', async () => {
  const { canvas, fill } = createCanvas();
  const stop = animate(() => fill('blue'));
  const stream = canvas.captureStream();
  const recorder = createRecorder({ format: 'png' });
  recorder.capture(stream);
  await waitForFrames(recorder, 3);
  const frame = await (await openImage(await recorder.finish())).frame(0);
  stop();
  expect(frame.width).toBe(16);
  expect(pixelAt(frame, 8, 8)[2]).toBeGreaterThan(240);
  expect(stream.getTracks()[0].readyState).toBe('live');
  stream.getTracks()[0].stop();
  expect(() => createRecorder().capture(new MediaStream())).toThrow(/no video track/);
});

test.each([3, 4, 7.5, 16])(
  'fine stripes that are recorded at 1/%d of their size come out an even grey',
  async (factor) => {
    const recorder = createRecorder({ format: 'png', width: 720 / factor });
    await recorder.add(canvasOf(stripes(720, 240)));
    expectEven(await (await openImage(await recorder.finish())).frame(0));
  },
);
