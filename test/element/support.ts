import { expect, onTestFinished } from 'vitest';
import '../../src/element/index.ts';
import { releaseMemory } from '../../src/player/index.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { serve } from '../support/served.ts';
import { animationFrames, wait } from '../support/view.ts';

/** Serves ten frames that can be told apart. */
export function serveGif({ width = 120, height = 80, count = 10, delay = 20, repeats = 0, ...options } = {}) {
  return serve(countingGif({ width, height, count, delay, repeats }), {
    type: 'image/gif',
    isCacheable: true,
    ...options,
  });
}

/** Puts markup in the page until the test ends. */
export function addMarkup(html, parent = document.body) {
  const container = parent.appendChild(document.createElement('div'));
  container.innerHTML = html;
  onTestFinished(async () => {
    container.remove();
    await Promise.resolve();
    releaseMemory();
  });
  return container;
}

export const partOf = (element, name) => element.shadowRoot.querySelector(`[part~="${name}"]`);

/** An overlay learns of its image's size before the next paint. A test that aims at it must wait for that too. */
const untilPlaced = () => animationFrames(2);

export async function untilStatus(element, status) {
  await wait(() => expect(element.dataset.status).toBe(status));
  await untilPlaced();
}

export const untilPlaying = (element, isPlaying = true) =>
  wait(() => expect(element.hasAttribute('data-playing')).toBe(isPlaying));

export async function untilPart(element, name) {
  await wait(() => expect(partOf(element, name)).not.toBeNull());
  await untilPlaced();
  return partOf(element, name);
}

/** An element round an image, which may not have loaded yet. */
export function addElement(src, attributes = '', imageAttributes = '') {
  const html = `<animated-image ${attributes}><img src="${src}" alt="A cat" ${imageAttributes}></animated-image>`;
  return addMarkup(html).firstElementChild;
}

export async function addReady(attributes = '', options = {}) {
  const element = addElement((await serveGif(options)).url, attributes);
  await untilStatus(element, 'ready');
  return element;
}

/** Whether the browser paints the picture of the element's `<img>`. */
export const showsImage = (element) => !/\d{5}px/.test(getComputedStyle(element.querySelector('img')).objectPosition);
