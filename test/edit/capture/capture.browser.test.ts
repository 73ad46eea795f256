import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createRecorder, ImageFrames } from '../../../src/edit/index.ts';
import { animationFrames } from '../../support/view.ts';
import { BLUE, CLEAR, GREEN, pixelAt, RED } from '../pictures.ts';
import { filmOfGif, readGif } from '../read-gif.ts';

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

/** Makes a draw of one point fill the canvas, and gives the function that sets its colour. */
function usePointProgram(gl) {
  const program = gl.createProgram();
  const sources = [
    [gl.VERTEX_SHADER, 'attribute vec4 at; void main() { gl_Position = at; gl_PointSize = 16.; }'],
    [gl.FRAGMENT_SHADER, 'uniform lowp vec4 color; void main() { gl_FragColor = color; }'],
  ];
  for (const [type, source] of sources) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(2), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  return (color) => gl.uniform4f(gl.getUniformLocation(program, 'color'), ...color.map((value) => value / 255));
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

  test.for([
    ['webgl', 'ANGLE_instanced_arrays', (extension) => extension.drawArraysInstancedANGLE(0, 0, 1, 1)],
    ['webgl2', 'WEBGL_multi_draw', (extension) => extension.multiDrawArraysWEBGL(0, [0], 0, [1], 0, 1)],
  ])('of %s is heard when it is drawn through %s alone', async ([kind, name, drawPoint], { skip }) => {
    const canvas = showCanvas();
    const gl = canvas.getContext(kind);
    const extension = gl.getExtension(name) ?? skip();
    const setColor = usePointProgram(gl);
    setColor(RED);
    const { recorder, hold } = record(canvas);
    await animationFrames(3);
    for (const next of [GREEN, BLUE, RED]) {
      await new Promise((resolve) => requestAnimationFrame(() => resolve(drawPoint(extension))));
      await hold();
      setColor(next);
    }
    expect(await filmOfGif(await recorder.finish())).toEqual(['r', 'g', 'b']);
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

test.each([
  ['a canvas', (canvas) => canvas],
  ['pixels', (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)],
])('%s of another shape is fitted into the recording, not stretched', async (_, toInput) => {
  const canvas = showCanvas();
  const recorder = createRecorder({ width: 4 });
  for (const [width, height, fillStyle] of [
    [8, 8, 'red'],
    [8, 4, 'lime'],
    [4, 8, 'blue'],
    [16, 16, 'white'],
  ]) {
    Object.assign(Object.assign(canvas, { width, height }).getContext('2d'), { fillStyle }).fillRect(0, 0, 16, 16);
    await recorder.add(toInput(canvas));
  }
  expect(await filmOfGif(await recorder.finish())).toEqual([
    'rrrr/rrrr/rrrr/rrrr',
    '..../gggg/gggg/....',
    '.bb./.bb./.bb./.bb.',
    'wwww/wwww/wwww/wwww',
  ]);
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
