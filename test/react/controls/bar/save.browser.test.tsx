import { screen } from '@testing-library/react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import heart from '../../../../stories/art/heart.gif';
import { wait } from '../../../support/view.ts';
import { button, Example, focused, root, serveHeart, showReady } from '../player-support.tsx';
import { evenly, frameOn, numberedFrames, violationsIn } from '../support.tsx';

const entries = () => [...root().querySelectorAll('.aik-menu button')].map((entry) => entry.textContent);
const heartBytes = async () => new Uint8Array(await (await fetch(heart)).arrayBuffer());

/** Chooses an entry, and gives what the browser was asked to download. */
async function save(entry) {
  const click = vi.spyOn(HTMLAnchorElement.prototype, 'click').mockImplementation(() => {});
  onTestFinished(() => click.mockRestore());
  await userEvent.click(button('Save'));
  await userEvent.click(button(entry));
  await wait(() => expect(click).toHaveBeenCalledOnce());
  const { download, href } = click.mock.contexts[0];
  return { name: download, blob: await (await fetch(href)).blob() };
}

test('the file is saved byte for byte, under its name and the ending of its real format', async () => {
  const stem = crypto.randomUUID();
  const { url } = await serveHeart({ name: `${stem}.webp` });
  await showReady(<Example src={`${url}#part`} />);
  const { name, blob } = await save('Save the animation');
  expect(name).toBe(`${stem}.gif`);
  expect(new Uint8Array(await blob.arrayBuffer())).toEqual(await heartBytes());
  expect([entries(), focused()]).toEqual([[], 'Save']);
});

test.each([
  ['a File', (bytes) => new File([bytes], 'my heart.v2.gif'), 'my heart.v2.gif'],
  ['bytes', (bytes) => bytes, 'Bild.gif'],
  ['a blob: URL', (bytes) => URL.createObjectURL(new Blob([bytes])), 'Bild.gif'],
])('%s gets a name', async (_, sourceOf, expected) => {
  await showReady(<Example src={sourceOf(await heartBytes())} labels={{ fileName: 'Bild' }} />);
  expect((await save('Save the animation')).name).toBe(expected);
});

test('the frame on screen is saved at full size, however small it is shown', async () => {
  await showReady(
    <Example
      src={numberedFrames(evenly(10), { width: 1200, height: 90 })}
      defaultFrame={4}
      segment={[3, 6]}
      width={400}
      height={30}
    />,
  );
  const { name, blob } = await save('Save this frame');
  const bitmap = await createImageBitmap(blob);
  const canvas = document.createElement('canvas');
  canvas.getContext('2d').drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  expect([name, blob.type, bitmap.width, frameOn(canvas)]).toEqual(['animation-5.png', 'image/png', 1200, 4]);
});

test.each([
  ['a source that is no file', {}, ['Save this frame']],
  ['hideControls', { src: heart, hideControls: ['saveFrame'] }, ['Save the animation']],
])('%s leaves an entry out', async (_, props, expected) => {
  await showReady(<Example {...props} />);
  await userEvent.click(button('Save'));
  expect(entries()).toEqual(expected);
});

test('the list is worked by keyboard, and closes on Escape, on Tab past it and on a click elsewhere', async () => {
  await showReady(<Example src={heart} />);
  button('Save').focus();
  await userEvent.keyboard('{Enter}{ArrowUp}');
  expect([focused(), button('Save').ariaExpanded]).toEqual(['Save this frame', 'true']);
  expect(await violationsIn(root())).toEqual([]);
  await userEvent.keyboard('{ArrowDown}');
  expect(focused()).toBe('Save the animation');
  await userEvent.keyboard('{Escape}');
  expect([focused(), entries()]).toEqual(['Save', []]);

  await userEvent.keyboard('{Enter}{Tab}{Tab}');
  expect(focused()).toBe('Save this frame');
  await userEvent.tab();
  await wait(() => expect(entries()).toEqual([]));

  await userEvent.click(button('Save'));
  expect(entries()).toHaveLength(2);
  await userEvent.click(button('Loop'));
  expect(entries()).toEqual([]);
});

test('in the narrowest bar that has it, the list holds its texts and lies within the player', async () => {
  await showReady(<Example src={heart} width={240} height={240} />);
  await userEvent.click(button('Save'));
  const menu = root().querySelector('.aik-menu');
  expect(menu.scrollWidth).toBeLessThanOrEqual(menu.clientWidth);
  expect(menu.getBoundingClientRect().left).toBeGreaterThanOrEqual(root().getBoundingClientRect().left);
});

test('a failure is told in the list', async () => {
  await showReady(<Example />);
  const create = vi.spyOn(URL, 'createObjectURL').mockImplementation(() => {
    throw new Error('Out of memory');
  });
  onTestFinished(() => create.mockRestore());
  await userEvent.click(button('Save'));
  await userEvent.click(button('Save this frame'));
  await wait(() => expect(screen.getByRole('alert')).toHaveTextContent('It could not be saved.'));
});
