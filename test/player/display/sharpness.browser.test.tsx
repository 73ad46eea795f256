import { createPortal } from 'react-dom';
import { expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImageView, frameSequence, spriteSheet } from '../../../src/index.ts';
import { createPlayer } from '../../../src/player/index.ts';
import { canEmulate, setPixelRatio } from '../../support/browser.ts';
import { hasIntrinsicSize } from '../../support/features.ts';
import { buildGif } from '../../support/fixtures/gif.ts';
import { addFrame, mount } from '../../support/render.tsx';
import { canvasOf, expectEven, pixelsIn, stripes } from '../../support/stripes.ts';
import { wait } from '../../support/view.ts';

const indexes = Uint8Array.from({ length: 600 * 40 }, (_, at) => at % 2);
const BLACK_AND_WHITE = [0, 255].map((level) => [level, level, level]);
const gif = buildGif({ width: 600, height: 40, colors: BLACK_AND_WHITE, frames: [{ indexes }, { indexes }] });

/** A paused view at a quarter of its file's size, once its buffer has shrunk. */
async function showSmall(root = document.body) {
  mount(
    createPortal(
      <div>
        <AnimatedImageView src={gif} alt="" width={150} autoPlay={false} />
      </div>,
      root,
    ),
  );
  const canvas = root.querySelector('canvas');
  await wait(() => expect([canvas.dataset.status, canvas.width]).toEqual(['ready', 150]));
  return canvas;
}

const shrinking = test.runIf(hasIntrinsicSize);

shrinking.each([
  ['a transform', (canvas) => canvas, 'transform', 'scale(4)'],
  ["a parent's transform", (canvas) => canvas.parentNode, 'transform', 'scale(4)'],
  ['CSS zoom', (canvas) => canvas.parentNode, 'zoom', '4'],
])('the buffer follows %s, in and out', async (_, targetOf, property, value) => {
  const canvas = await showSmall();
  const { style } = targetOf(canvas);
  Object.assign(style, { [property]: value, transformOrigin: '0 0' });
  await wait(() => expect(canvas.width).toBe(600));
  style[property] = '';
  await wait(() => expect(canvas.width).toBe(150));
});

shrinking('the buffer follows a transform of its frame', async () => {
  const frame = await addFrame();
  const canvas = await showSmall(frame.contentDocument.body);
  Object.assign(frame.style, { transform: 'scale(2)', transformOrigin: '0 0' });
  await wait(() => expect(canvas.width).toBe(300));
});

shrinking('the buffer follows a pinch', async () => {
  const canvas = await showSmall();
  const scale = vi.spyOn(top.visualViewport, 'scale', 'get').mockReturnValue(3);
  onTestFinished(() => scale.mockRestore());
  await wait(() => expect(canvas.width).toBe(450));
});

test.runIf(canEmulate && hasIntrinsicSize)('the buffer follows the pixel density', async () => {
  const canvas = await showSmall();
  await setPixelRatio(2);
  await wait(() => expect(canvas.width).toBe(300));
});

const picture = () => canvasOf(stripes(600, 40));

test.each([
  ['a file', () => gif],
  ['a sheet', () => spriteSheet({ image: picture(), columns: 1 })],
  ['a sequence', () => frameSequence([picture(), picture()])],
  ['a custom source', () => ({ width: 600, height: 40, durations: [100, 100], frame: picture })],
])('thumbnails of %s do not alias', async (_, source) => {
  // With one frame cached, the last is decoded for the thumbnail.
  const player = createPlayer(source(), { autoPlay: false, maxBufferBytes: 0 });
  onTestFinished(() => player.destroy());
  await player.load();
  for (const index of [0, player.getState().frameCount - 1]) {
    expectEven(pixelsIn(await player.thumbnail(index, { width: 100 })), { margin: 1 });
  }
});
