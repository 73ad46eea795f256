import { hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import Markdown from 'react-markdown';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImagePlayer, spriteSheet } from '../../../../src/index.ts';
import '../../../../src/controls/styles.css';
import { click, engine, movePointer, screenshot } from '../../../support/browser.ts';
import { hasIntrinsicSize } from '../../../support/features.ts';
import { addStyle, addTailwind, mount, serveColour, sizeOf } from '../../../support/render.tsx';
import { animationFrames, elementOf, untilStatus, wait } from '../../../support/view.ts';
import { evenly, numberedFrames } from '../support.tsx';

const frames = (width, height) => numberedFrames(evenly(3), { width, height });
const player = (props) => (
  <div style={{ width: 700 }}>
    <AnimatedImagePlayer alt="A picture with a long description" autoPlay={false} {...props} />
  </div>
);
const rootOf = (container) => container.querySelector('.aik-player');

async function show(props, status = 'ready') {
  const { container, ...rest } = mount(player(props));
  const picture = await untilStatus(container, status);
  await animationFrames(2);
  return { ...rest, picture, root: rootOf(container) };
}

describe('the player is as wide as its picture', () => {
  const sheet = async () =>
    spriteSheet({ image: (await serveColour('red', { width: 400, height: 50 })).url, columns: 2 });
  const poster = async () => (await serveColour('green', { width: 200, height: 50 })).url;

  test.each([
    ['a sheet', async () => ({ src: await sheet() })],
    ['a custom source', async () => ({ src: frames(200, 50) })],
    ['a poster', async () => ({ src: '/unused.gif', poster: await poster(), loading: 'on-play' })],
    ['a height alone', async () => ({ src: frames(400, 100), height: 50 })],
  ])('with %s', async (_, propsOf) => {
    const { container } = mount(player(await propsOf()));
    await wait(() => expect([sizeOf(rootOf(container))[0], sizeOf(elementOf(container))]).toEqual([200, [200, 50]]));
  });

  test.each([40, 60, 100])('when a CSS height of %i px leaves no room for a bar', async (height) => {
    const { root, picture } = await show({ src: frames(200, 100), style: { height } });
    await wait(() => expect([root.offsetHeight, picture.offsetHeight]).toEqual([height, height]));
    expect(picture.offsetWidth).toBeGreaterThanOrEqual(2 * height);
    root.style.height = '300px';
    await wait(() => expect(picture.offsetHeight).toBeLessThan(260));
  });

  test.runIf(hasIntrinsicSize && engine === 'chromium')('when a CSS height makes that smaller', async () => {
    const { root, picture } = await show({ src: frames(600, 200), controls: 'minimal', style: { height: 100 } });
    expect([sizeOf(root), sizeOf(picture)]).toEqual([
      [300, 100],
      [300, 100],
    ]);
  });

  test('after a new width or source', async () => {
    const src = frames(200, 50);
    const { root, picture, rerender } = await show({ src });
    for (const [props, width] of [
      [{ src, width: 320 }, 320],
      [{ src, width: '50%' }, 350],
      [{ src: frames(280, 70) }, 280],
    ]) {
      rerender(player(props));
      await wait(() => expect([sizeOf(root)[0], sizeOf(picture)]).toEqual([width, [width, width / 4]]));
    }
  });
});

describe("beside a page's CSS", () => {
  test.each([
    ['hidden', 0],
    ['w-full', 700],
    ['max-w-40', 160],
    ['', 480],
  ])('the utility "%s" wins', async (className, width) => {
    await addTailwind(className);
    const { root, picture } = await show({ src: frames(480, 120), className });
    expect([sizeOf(root)[0], sizeOf(picture)]).toEqual([width, [width, width / 4]]);
  });

  test('rounded-full rounds a small picture all round', async () => {
    await addTailwind('rounded-full size-12');
    const { picture } = await show({ src: frames(480, 480), className: 'rounded-full size-12' });
    await wait(async () => {
      const { data } = await screenshot(picture);
      const isWhite = (x, y) => data[(y * 48 + x) * 4] === 255;
      expect([isWhite(3, 3), isWhite(44, 44), isWhite(30, 20)]).toEqual([true, true, false]);
    });
  });

  test('the picture fills a player of another shape, as its object-fit says', async () => {
    const className = 'size-24 object-cover';
    await addTailwind(className);
    const { picture } = await show({ src: frames(260, 120), className });
    await wait(() => expect([sizeOf(picture), getComputedStyle(picture).objectFit]).toEqual([[96, 96], 'cover']));
  });

  test('a reset does not strip the controls', async () => {
    const { root } = await show({ src: frames(480, 120) });
    const look = () =>
      [...root.querySelectorAll('.aik-bar, button')].map((part) => {
        const { backgroundColor, color, display, borderRadius } = getComputedStyle(part);
        return [sizeOf(part), backgroundColor, color, display, borderRadius];
      });
    const before = look();
    addStyle(
      'button, div, span { background: none; color: red; padding: 0; border: 0 } button { all: unset } img { margin: 2em }',
    );
    await animationFrames(3);
    expect(look()).toEqual(before);
  });
});

describe('with a broken file', () => {
  const broken = async () => (await serveColour('red', { status: 404 })).url;

  test.each([
    { width: 48, height: 48 },
    // Without container queries, a bar this narrow wraps, and the message does not.
    ...(CSS.supports('container-type', 'inline-size') ? [{ width: 200, height: 100 }] : []),
    { width: 480, height: 100, controls: 'minimal' },
    { width: 600, height: 200 },
    { style: { width: 100, height: 60 } },
  ])('the player keeps the size of %o, and can try again', async (props) => {
    const whole = await show({ src: frames(64, 64), ...props });
    const { root } = await show({ src: await broken(), ...props }, 'error');
    expect(sizeOf(root)).toEqual(sizeOf(whole.root));
    const [outer, button] = [root, root.querySelector('button')].map((each) => each.getBoundingClientRect());
    expect([button.width >= 24, button.right <= outer.right, button.bottom <= outer.bottom]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

describe('inline', () => {
  const components = { img: ({ src, alt }) => <AnimatedImagePlayer inline src={src} alt={alt} autoPlay={false} /> };

  test('it is valid in a paragraph, from the server on, with all its parts', async () => {
    const [good, bad] = [await serveColour('red', { width: 480 }), await serveColour('red', { status: 404 })];
    const page = <Markdown components={components}>{`One ![Good](${good.url}) and ![Bad](${bad.url}).`}</Markdown>;
    const container = document.body.appendChild(document.createElement('div'));
    container.innerHTML = renderToString(page);
    const complaints = vi.spyOn(console, 'error');
    const root = hydrateRoot(container, page, { onRecoverableError: console.error });
    onTestFinished(() => [root.unmount(), container.remove(), complaints.mockRestore()]);
    await untilStatus(container, 'ready');
    await wait(() => expect(rootOf(container).dataset.narrow).toBeUndefined());
    await movePointer(container.querySelector('[role=slider]'));
    await wait(() => expect(container.querySelectorAll('.aik-error, .aik-scrubber-preview').length).toBe(2));
    expect([container.children.length, container.querySelector('div'), complaints.mock.calls]).toEqual([1, null, []]);
  });

  test('it looks as the block does', async () => {
    const boxes = ({ root }) => [root, ...root.querySelectorAll('*')].map(sizeOf);
    expect(boxes(await show({ src: frames(480, 120), inline: true }))).toEqual(
      boxes(await show({ src: frames(480, 120) })),
    );
  });

  test('in a link, its button does not follow the link', async () => {
    const { url } = await serveColour('red', { width: 200, height: 50 });
    const { container, getByRole } = mount(
      <Markdown components={components}>{`[![Good](${url})](#followed)`}</Markdown>,
    );
    await untilStatus(container, 'ready');
    await wait(() => expect(rootOf(container).dataset.narrow).toBeUndefined());
    await click(getByRole('button', { name: 'Play' }));
    await wait(() => getByRole('button', { name: 'Pause' }));
    expect(location.hash).not.toBe('#followed');
  });
});
