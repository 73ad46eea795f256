import { expect, test } from 'vitest';
import { screenshot } from '../support/browser.ts';
import { isOldest } from '../support/features.ts';
import { buildGif } from '../support/fixtures/gif.ts';
import { meanDifference } from '../support/looks.ts';
import { addStyle } from '../support/render.tsx';
import { serve } from '../support/served.ts';
import { animationFrames, wait } from '../support/view.ts';
import { addMarkup, partOf, showsImage, untilPart, untilStatus } from './support.ts';

const SIZE = { width: 60, height: 40 };
const quarterAt = (at) => (at % 60 < 30 ? 0 : 1) + (at < 60 * 20 ? 0 : 2);
const frame = { indexes: Array.from({ length: 60 * 40 }, (_, at) => quarterAt(at)) };
const { url } = await serve(buildGif({ ...SIZE, frames: [frame, frame] }), { type: 'image/gif', isCacheable: true });

const box = (style, content) => `<div style="${style}">${content}</div>`;
const item = box('width: 30px; height: 30px; flex: none', 'a');
const ROUND_CLIP = 'overflow: hidden; width: 50px; height: 30px; border: 3px solid; border-radius: 14px';

/** Each has the image's style, and the markup round it, where `@` stands for the image. */
const LAYOUTS = {
  'inline in text': ['', 'Some text @ and more, which runs on over the next line'],
  'at the end of a line': ['width: 100%', 'Text @ text'],
  'a centred block': ['display: block; margin: 10px auto', '<p>a</p>@<p>b</p>'],
  'a float': ['float: right; margin: 5px', 'Text @ text that flows round it'],
  'a flex item': ['flex: 1', box('display: flex; gap: 9px', `${item}@${item}`)],
  'a spaced flex item': ['', box('display: flex; justify-content: space-between; align-items: end', `${item}@`)],
  'a grid item': ['width: 100%', box('display: grid; grid-template-columns: 1fr 2fr; gap: 7px', `${item}@${item}`)],
  'a table cell': ['', '<table border="3" cellpadding="6"><tr><td>a</td><td>@</td></tr></table>'],
  'percentage sizes': ['width: 33.3%; height: 50%', box('height: 130px', '@')],
  'absolutely positioned': ['position: absolute; right: 5%; top: 9px', box('overflow: hidden; height: 4px', '@')],
  fixed: ['position: fixed; left: 20px; top: 20px', '@'],
  'borders, padding and rounding': ['border: 4px solid; padding: 3px 9px; border-radius: 25px; background: #ff0', '@'],
  'object-fit': ['width: 90px; height: 90px; object-fit: cover; object-position: 20% 0', '@'],
  'object-fit none': ['width: 90px; height: 30px; object-fit: none; object-position: right top', '@'],
  'object-position from the far edges': [
    'width: 90px; height: 60px; object-fit: none; object-position: right 5px bottom 3px',
    '@',
  ],
  transformed: ['transform: translate(50%, 20px) rotate(30deg) scaleX(-1); transform-origin: 0 0', '@'],
  'transformed by parts': ['translate: 40px 20px; scale: 1.5; rotate: 90deg', '@'],
  'in a transformed box': ['margin-left: 20px', box('transform: rotate(12deg) scale(0.8); display: flex', `${item}@`)],
  'faded and filtered': ['opacity: 0.5; filter: invert(1)', '@'],
  stacked: [
    'position: relative; z-index: 2',
    `@${box('position: absolute; inset: 0; z-index: 1; background: #000', '')}`,
  ],
  'right to left': ['margin-inline-start: 11px', '<p dir="rtl">שלום @ עולם</p>'],
  'vertical text': ['', box('writing-mode: vertical-rl; height: 120px', 'Text @ text')],
  'in columns': ['', box('columns: 2', '<p>a</p><p>b</p><p>c</p>@')],
  'positioned in columns': [
    'display: block',
    box('columns: 2', `<p>a</p><p>b</p><p>c</p>${box('position: relative', '@')}`),
  ],
  // A large canvas gets a layer of its own. The page's box is not positioned here, so that a marker could escape it.
  'a layer in columns below a heading': [
    '',
    '<style>animated-image::part(picture) { will-change: transform } div:has(> style) { position: static !important }</style>' +
      box('height: 50px', 'Title') +
      box('columns: 2', `${box('height: 45px; break-inside: avoid', 'a')}@`),
  ],
  clipped: ['', box(ROUND_CLIP, '@')],
  'a clipped flex item': ['', box(`${ROUND_CLIP}; display: flex; align-items: start`, '@')],
  'far down a scroller': ['margin-top: 3000px', box('overflow: auto; height: 60px; display: grid', '@')],
  hidden: ['visibility: hidden', '@'],
};

async function addLayout([style, markup], attributes = undefined) {
  const image = `<img src="${url}" alt="" style="${style}">`;
  const content = attributes === undefined ? image : `<animated-image ${attributes}>${image}</animated-image>`;
  const page = addMarkup(markup.replace('@', content));
  page.style.cssText = 'position: relative; width: 200px; height: 150px; background: #fff';
  await page.querySelector('img').decode();
  const element = page.querySelector('animated-image');
  if (element) await untilStatus(element, 'ready');
  return { page, element, image: page.querySelector('img') };
}

const boxOf = (element) => {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height];
};

function layoutOf(page) {
  const text = new Range();
  text.selectNode(page.lastChild.localName === 'animated-image' ? page.querySelector('img') : page.lastChild);
  const boxes = [...page.querySelectorAll(':not(animated-image)'), ...(page.lastChild.data ? [text] : [])].map(boxOf);
  return { boxes, length: document.documentElement.scrollHeight };
}

function expectOverImage({ element, image }) {
  const near = boxOf(image).map((length) => expect.closeTo(length, 1));
  expect(boxOf(partOf(element, 'picture'))).toEqual(near);
}

test.each(Object.entries(LAYOUTS))(
  '%s: nothing moves, and the canvas looks as the image did',
  async (_name, layout) => {
    const plain = await addLayout(layout);
    const [wanted, look] = [layoutOf(plain.page), await screenshot(plain.page)];
    plain.page.remove();

    const wrapped = await addLayout(layout, 'controls="none"');
    expect(showsImage(wrapped.element)).toBe(false);
    // The code that clips loads when it is first needed.
    await wait(async () => expect(meanDifference(await screenshot(wrapped.page), look)).toBeLessThan(0.4));
    expectOverImage(wrapped);
    wrapped.element.setAttribute('controls', '');
    await untilPart(wrapped.element, 'bar');
    expect(layoutOf(wrapped.page)).toEqual(wanted);
  },
);

test.each(['block', 'flex', 'grid'])('it scrolls and is clipped with the image in a %s pane', async (display) => {
  const pane = box(
    `display: ${display}; flex-direction: column; overflow: auto; height: 60px`,
    `${item}@${item.repeat(3)}`,
  );
  const wrapped = await addLayout(['flex: none; place-self: start', pane], 'controls="none"');
  await animationFrames(3);
  wrapped.page.style.marginTop = '30px';
  await animationFrames(3);
  wrapped.page.firstChild.scrollTop = 50;
  const canvas = partOf(wrapped.element, 'picture');
  await wait(async () => {
    expectOverImage(wrapped);
    const seen = await new Promise((resolve) => new IntersectionObserver(([entry]) => resolve(entry)).observe(canvas));
    expect(seen.intersectionRect.height).toBeCloseTo(20, 0);
  });
});

// That mode takes `currentCSSZoom` away, but cannot bring back the rectangles of browsers that lack it.
test.skipIf(isOldest)('the canvas looks as the image did under zoom', async () => {
  const layout = ['zoom: 1.5; margin: 10px; border: 2px solid', 'Text @ text'];
  const plain = await addLayout(layout);
  const look = await screenshot(plain.page);
  plain.page.remove();
  const { page } = await addLayout(layout, 'controls="none"');
  await wait(async () => expect(meanDifference(await screenshot(page), look)).toBeLessThan(1));
});

const CHANGES = {
  'its box is resized': ({ page }) => (page.style.width = '140px'),
  'a sibling grows': ({ page }) => (page.firstChild.firstChild.style.width = '70px'),
  'it is resized': ({ image }) => (image.width = 100),
  'its box stops being a flex box': ({ page }) => (page.firstChild.style.display = 'block'),
  'a rule transforms it': () => addStyle('img { transform: scale(1.3); transition: all 50ms }'),
};

test.each(Object.entries(CHANGES))('it follows the image when %s', async (_name, change) => {
  const wrapped = await addLayout(['', box('display: flex; justify-content: center', `${item}@`)], '');
  await animationFrames(3);
  const before = boxOf(wrapped.image);
  change(wrapped);
  await wait(() => {
    expect(boxOf(wrapped.image)).not.toEqual(before);
    expectOverImage(wrapped);
  });
});

test('it goes and comes with an image that is not displayed, and follows its object-position', async () => {
  const wrapped = await addLayout(['', '@'], '');
  const canvas = partOf(wrapped.element, 'picture');
  wrapped.image.hidden = true;
  await wait(() => expect(canvas.getClientRects()).toHaveLength(0));
  wrapped.image.hidden = false;
  wrapped.image.style.objectPosition = '3px 4px';
  await wait(() => expectOverImage(wrapped));
  expect(getComputedStyle(canvas).objectPosition).toBe('3px 4px');
});
