import { cleanup, render } from '@testing-library/react';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { AnimatedImageView } from '../../../src/index.ts';
import { hasIntrinsicSize } from '../../support/features.ts';
import { countingGif } from '../../support/fixtures/gif.ts';
import { serve } from '../../support/served.ts';
import { animationFrames, untilStatus, wait } from '../../support/view.ts';

beforeEach(() => void (globalThis.IS_REACT_ACT_ENVIRONMENT = false));
afterEach(cleanup);

const CASES = [
  ['its natural size', {}, '', 400],
  ['max-width', {}, 'max-width: 33%', 99],
  ['max-height', {}, 'max-height: 50px', 153],
  ['a width prop alone', { width: 123 }, '', 123],
  ['a height prop alone', { height: '50' }, '', 153],
  ['a percentage', { width: '50%' }, '', 150],
  ['both props', { width: 100, height: 100 }, '', 305],
  ['a CSS width alone', {}, 'width: 77px', 77],
  ['CSS over the props', { width: 400, height: 131 }, 'width: 200px; height: auto', 200],
  ['object-fit: cover', {}, 'width: 40px; height: 40px; object-fit: cover', 122],
  ['object-fit: none', {}, 'width: 40px; height: 40px; object-fit: none', 400],
  ['pixelated rendering', {}, 'width: 40px; image-rendering: pixelated', 400],
  ['a CSS aspect-ratio', {}, 'width: 60px; aspect-ratio: 1', 183],
  ['padding and a border', {}, 'width: 90px; padding: 5px; border: 2px solid; box-sizing: border-box', 76],
];

test.each(CASES)('the view lays out as an <img> under %s', async (_, props, css, bufferWidth) => {
  const { url } = await serve(countingGif({ width: 400, height: 131, count: 2 }), { type: 'image/gif' });
  const { container } = render(
    <div style={{ width: 300 }}>
      <style>{`.picture { ${css} }`}</style>
      <AnimatedImageView src={url} alt="" className="picture" {...props} />
      <img src={url} alt="" className="picture" {...props} />
    </div>,
  );
  const canvas = await untilStatus(container, 'ready');
  const image = container.querySelector('img');
  await image.decode();
  const expectSameBox = () => {
    const [ours, theirs] = [canvas, image].map((element) => element.getBoundingClientRect());
    expect(ours.width).toBeCloseTo(theirs.width, 1);
    expect(ours.height).toBeCloseTo(theirs.height, 1);
  };
  expectSameBox();
  await animationFrames(3);
  await wait(() => expect(canvas.width).toBe(hasIntrinsicSize ? bufferWidth : 400));
  expectSameBox();
});
