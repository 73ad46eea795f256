import { cleanup, configure, render } from '@testing-library/react';
import { onTestFinished } from 'vitest';
import { releaseMemory } from '../../src/player/index.ts';
import { buildGif } from './fixtures/gif.ts';
import { serve } from './served.ts';

// For `findBy…`, whose own second is too short on a busy machine.
configure({ asyncUtilTimeout: 15_000 });

/** Also closes the sources that would stay open for a moment, so that the next test starts with none. */
export async function unmountAll() {
  cleanup();
  await Promise.resolve();
  releaseMemory();
}

/** Renders until the test ends. Updates come from real events and a real clock, so React does not expect `act`. */
export function mount(element, options = {}) {
  const rendered = render(element, options);
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  onTestFinished(unmountAll);
  return rendered;
}

/** Adds a stylesheet until the test ends. */
export function addStyle(css, parent = document.head) {
  const style = parent.appendChild(Object.assign(document.createElement('style'), { textContent: css }));
  onTestFinished(() => style.remove());
}

/** Tailwind's reset, and these of its utilities. */
export async function addTailwind(classes) {
  const [{ compile }, { default: css }] = await Promise.all([
    import('tailwindcss'),
    import('tailwindcss/index.css?raw'),
  ]);
  addStyle((await compile(css)).build(classes.split(' ')));
}

/** A loaded frame with an empty document, until the test ends. `head` is HTML. */
export async function addFrame(head = '', style = 'width: 300px; height: 200px; border: 0') {
  const frame = Object.assign(document.createElement('iframe'), {
    srcdoc: `<!doctype html>${head}<body style="margin: 0">`,
  });
  frame.style.cssText = style;
  await new Promise((resolve) => (document.body.appendChild(frame).onload = resolve));
  onTestFinished(() => frame.remove());
  return frame;
}

export const COLOURS = { red: 0, green: 1, blue: 2 };

/** Serves two frames of one colour. */
export function serveColour(colour, { width = 8, height = 8, ...options } = {}) {
  const frame = { fill: COLOURS[colour] };
  return serve(buildGif({ width, height, frames: [frame, frame] }), { type: 'image/gif', ...options });
}

/** The name of the colour in the middle of some pixels, or `'clear'`. */
export function colourOf({ width, height, data }) {
  const at = ((height >> 1) * width + (width >> 1)) * 4;
  const pixel = [...data.subarray(at, at + 4)].join();
  return { '255,0,0,255': 'red', '0,255,0,255': 'green', '0,0,255,255': 'blue', '0,0,0,0': 'clear' }[pixel] ?? pixel;
}

export const colourOn = (canvas) =>
  colourOf(canvas.getContext('2d').getImageData(0, 0, canvas.width || 1, canvas.height || 1));

export function sizeOf(element) {
  const { width, height } = element.getBoundingClientRect();
  return [width, height].map((length) => Math.round(length * 10) / 10);
}
