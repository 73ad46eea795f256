import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createRecorder, ImageFrames } from '../../src/edit/index.ts';
import { animationFrames } from '../support/view.ts';
import { BLUE, CLEAR, GREEN, pixelAt, RED } from './pictures.ts';
import { filmOfGif, readGif } from './read-gif.ts';

/** Firefox has WebGL only where there is a display. */
const hasWebGl = Boolean(document.createElement('canvas').getContext('webgl'));

function showCanvas() {
  const canvas = Object.assign(document.createElement('canvas'), { width: 8, height: 8 });
  document.body.append(canvas);
  onTestFinished(() => canvas.remove());
  return canvas;
}

function painterOf(canvas, kind = 'webgl', attributes = {}) {
  const gl = canvas.getContext(kind, attributes);
  function fill(color) {
    gl.clearColor(...color.map((value) => value / 255));
    gl.clear(gl.COLOR_BUFFER_BIT);
  }
  return { gl, fill };
}

function record(canvas) {
  const recorder = createRecorder({ width: 1, frameRate: 50 });
  onTestFinished(recorder.cancel);
  recorder.capture(canvas);
  /** Waits until the screen has taken the picture, and two frames more: a GIF may merge a single short one away. */
  async function hold() {
    await animationFrames(2);
    const count = recorder.frameCount;
    await vi.waitUntil(() => recorder.frameCount > count + 1, { timeout: 20_000, interval: 5 });
  }
  return { recorder, hold };
}

describe.runIf(hasWebGl)('a WebGL canvas', () => {
  test('that is drawn on demand keeps each picture, also one drawn just before, and an empty one', async () => {
    const canvas = showCanvas();
    const { fill } = painterOf(canvas);
    fill(RED);
    const { recorder, hold } = record(canvas);
    await hold();
    for (const color of [GREEN, CLEAR, BLUE]) {
      fill(color);
      await hold();
    }
    expect(await filmOfGif(await recorder.finish())).toEqual(['r', 'g', '.', 'b']);
  });

  test('with no alpha records no black but what was drawn, and nothing for a draw into a texture', async () => {
    const canvas = showCanvas();
    const { gl, fill } = painterOf(canvas, 'webgl2', { alpha: false });
    fill(BLUE);
    await animationFrames(3);
    const { recorder, hold } = record(canvas);
    await animationFrames(3);
    fill(RED);
    await hold();
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    fill(GREEN);
    await hold();
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    for (const color of [BLUE, [0, 0, 0, 255]]) {
      fill(color);
      await hold();
    }
    const colors = (await readGif(await recorder.finish())).map((frame) => pixelAt(frame, 0, 0));
    // Firefox can still read the picture from before.
    expect(colors.slice(`${colors[0]}` === `${BLUE}` ? 1 : 0)).toEqual([RED, BLUE, [0, 0, 0, 255]]);
  });

  test('on a slow page gives no blank frame, and may get its context after the capture began', async () => {
    const canvas = showCanvas();
    const { recorder, hold } = record(canvas);
    await animationFrames(3);
    const { fill } = painterOf(canvas);
    for (const color of [RED, GREEN, BLUE]) {
      await new Promise((resolve) =>
        requestAnimationFrame(() => {
          fill(color);
          for (const end = performance.now() + 70; performance.now() < end;);
          resolve();
        }),
      );
      await hold();
    }
    expect(await filmOfGif(await recorder.finish())).toEqual(['r', 'g', 'b']);
  });

  test('that is never drawn again gives its picture or an error, and no blank file', async () => {
    const canvas = showCanvas();
    painterOf(canvas).fill(RED);
    await animationFrames(3);
    const { recorder } = record(canvas);
    await animationFrames(3);
    const outcome = await recorder.finish().then(filmOfGif, (error) => error.message);
    expect(`${outcome}`).toMatch(/^r$|Draw it once after capture/);
  });

  test('serves two recorders, and WebGL is as it was once both have ended', async () => {
    const { clear } = WebGLRenderingContext.prototype;
    const canvas = showCanvas();
    const { fill } = painterOf(canvas);
    const [first, second] = [record(canvas), record(canvas)];
    first.recorder.cancel();
    fill(GREEN);
    await second.hold();
    expect(await filmOfGif(await second.recorder.finish())).toEqual(['g']);
    expect(WebGLRenderingContext.prototype.clear).toBe(clear);
  });
});

test('a 2D canvas is recorded empty before its first stroke, after it is cleared, and if it stays so', async () => {
  const canvas = showCanvas();
  const [{ recorder, hold }, untouched] = [record(canvas), record(showCanvas())];
  await animationFrames(6);
  const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'red' });
  context.fillRect(0, 0, 8, 8);
  await hold();
  context.clearRect(0, 0, 8, 8);
  await hold();
  expect(await filmOfGif(await recorder.finish())).toEqual(['.', 'r', '.']);
  expect(await filmOfGif(await untouched.recorder.finish())).toEqual(['.']);
});

test('a 2D canvas that is first drawn right after the call starts with its picture', async () => {
  const canvas = showCanvas();
  const { recorder, hold } = record(canvas);
  Object.assign(canvas.getContext('2d'), { fillStyle: 'red' }).fillRect(0, 0, 8, 8);
  await hold();
  expect(await filmOfGif(await recorder.finish())).toEqual(['r']);
});

test('a list copies a canvas, a bitmap and an image at once, and leaves them open', async () => {
  const canvas = Object.assign(showCanvas(), { width: 2, height: 1 });
  function fill(fillStyle) {
    Object.assign(canvas.getContext('2d'), { fillStyle }).fillRect(0, 0, 2, 1);
    return canvas;
  }
  const bitmap = await createImageBitmap(fill('lime'));
  // An image in a page has an `x` and a `y`, which are not its place in the list.
  const image = Object.assign(new Image(), { src: fill('white').toDataURL(), style: 'margin: 9px' });
  canvas.after(image);
  onTestFinished(() => image.remove());
  await image.decode();

  const frames = new ImageFrames();
  frames.add(fill('red'), { duration: 30 });
  frames.add(fill('black'), { duration: 70 });
  frames.add(image);
  frames.insert(0, bitmap);
  frames.replace(2, fill('blue'));
  fill('black');
  expect(bitmap.width).toBe(2);
  bitmap.close();
  expect(() => frames.add(bitmap)).toThrow(/no picture/);

  const file = await frames.encode({ format: 'gif' });
  expect(await filmOfGif(file)).toEqual(['gg', 'rr', 'bb', 'ww']);
  expect((await readGif(file)).map(({ duration }) => duration)).toEqual([100, 30, 70, 100]);
});
