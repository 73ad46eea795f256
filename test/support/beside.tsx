// A view and an <img> of one file, to compare what they show.
import { expect } from 'vitest';
import { AnimatedImageView } from '../../src/index.ts';
import { meanDifference } from './looks.ts';
import { mount } from './render.tsx';
import { elementOf, wait } from './view.ts';

/** A loaded `<img>`, or undefined if the browser cannot show the file. Drawing it gives its first frame. */
export function loadImg(src) {
  const image = Object.assign(new Image(), { src });
  return new Promise((resolve) => {
    image.onload = () => resolve(image);
    image.onerror = () => resolve(undefined);
  });
}

/** A picture over grey, so that the colours of clear pixels do not count. */
export function overGrey(picture, { width, height } = picture) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context.fillStyle = '#999';
  context.fillRect(0, 0, width, height);
  context.drawImage(picture, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/** A paused view, once it has settled. */
export async function showView(src, props = {}) {
  const result = { element: undefined, state: undefined, error: undefined };
  const onLoad = (state) => (result.state = state);
  const onError = (error) => (result.error = error);
  const { container } = mount(<AnimatedImageView alt="" autoPlay={false} {...{ src, onLoad, onError, ...props }} />);
  await wait(() => expect(elementOf(container).dataset.status).toMatch(/ready|fallback|error/));
  result.element = elementOf(container);
  return result;
}

export const MOST_DIFFERENCE = 1.5;

/** The mean difference in levels between a view of a file and its `<img>`, whose sizes must agree. */
export async function differenceFromImg(image) {
  const { element, state, error } = await showView(image.src);
  expect(error).toBeUndefined();
  expect([state.width, state.height]).toEqual([image.width, image.height]);
  return meanDifference(overGrey(element, image), overGrey(image));
}
