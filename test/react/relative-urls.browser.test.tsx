// A relative URL counts from where the page was when it was given.
import { createPortal } from 'react-dom';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { AnimatedImageView, frameSequence, spriteSheet } from '../../src/index.ts';
import { createPlayer } from '../../src/player/index.ts';
import { hashAtlas, jsonBytes } from '../support/fixtures/atlas.ts';
import { addFrame, colourOn, mount, serveColour } from '../support/render.tsx';
import { requestsOf, serve } from '../support/served.ts';
import { elementOf, untilStatus, wait } from '../support/view.ts';

const goTo = (path) => history.pushState(null, '', path);
const leave = () => goTo('/elsewhere/page');
const nameOf = ({ url }) => url.split('/').pop();
const atlasOf = (image) => hashAtlas(['a'], { image });

beforeEach(() => {
  const start = location.href;
  goTo('/__files/page');
  return () => goTo(start);
});

const SOURCES = {
  'a URL': (name) => name,
  "a bundler's object": (src) => ({ src, width: 8, height: 8 }),
  'a sheet': (image) => spriteSheet({ image, columns: 1 }),
  'an atlas': (_, atlas) => spriteSheet({ atlas }),
  'an atlas that is data': (name) => spriteSheet({ atlas: atlasOf(name) }),
  "an atlas's given image": (image) => spriteSheet({ atlas: atlasOf(), image }),
  'a sequence': (name) => frameSequence([name]),
  // Without the video entry, the file is opened as an image.
  'a video': (src) => ({ kind: 'video', src }),
};

test.each(Object.keys(SOURCES))('%s that loads late, after more renders, comes from the first path', async (kind) => {
  const name = nameOf(await serveColour('red'));
  const atlas = nameOf(await serve(jsonBytes(atlasOf(name))));
  const view = (playing) => (
    <AnimatedImageView src={SOURCES[kind](name, atlas)} alt="" loading="on-play" playing={playing} onEnd={() => {}} />
  );
  const { container, rerender } = mount(view(false));
  leave();
  rerender(view(true));
  expect(colourOn(await untilStatus(container, 'ready'))).toBe('red');
});

test('an update and a retry keep the URL, and a source that is given again is resolved again', async () => {
  const file = await serveColour('red', { failures: 1 });
  const player = createPlayer(nameOf(file));
  onTestFinished(player.destroy);
  await expect(player.load()).rejects.toThrow('503');
  leave();
  player.update({ playbackRate: 2, fetchOptions: { cache: 'no-store' } });
  await player.load();
  expect(await requestsOf(file)).toBe(2);
  goTo('/__files/other/page');
  player.setSource(`../${nameOf(await serveColour('blue', { width: 20 }))}`);
  await player.load();
  expect(player.getState().width).toBe(20);
});

test('one name on two paths is two sequences', async () => {
  const source = frameSequence([nameOf(await serveColour('red'))]);
  await untilStatus(mount(<AnimatedImageView src={source} alt="" />).container, 'ready');
  goTo('/__files/nowhere/page');
  await untilStatus(mount(<AnimatedImageView src={source} alt="" />).container, 'error');
});

test('a candidate that is chosen later comes from the first path', async () => {
  const [small, large] = [await serveColour('red'), await serveColour('blue')];
  const frame = await addFrame('', 'width: 180px; border: 0');
  const { body } = frame.contentDocument;
  mount(createPortal(<AnimatedImageView srcSet={`${nameOf(small)} 200w, ${nameOf(large)} 800w`} alt="" />, body));
  await untilStatus(body, 'ready');
  leave();
  frame.style.width = '500px';
  await wait(() => expect(colourOn(elementOf(body))).toBe('blue'));
});

test('so does src, where it is the candidate', async () => {
  const [src, dense] = [nameOf(await serveColour('red')), nameOf(await serveColour('blue'))];
  const view = (density) => <AnimatedImageView src={src} srcSet={`/__files/${dense} ${density}`} alt="" />;
  const { container, rerender } = mount(view('1x'));
  expect(colourOn(await untilStatus(container, 'ready'))).toBe('blue');
  leave();
  rerender(view('4x'));
  await wait(() => expect(colourOn(elementOf(container))).toBe('red'));
});

test('a poster that waits until it is near comes from the first path', async () => {
  const poster = nameOf(await serveColour('green'));
  const file = await serveColour('red', { holdAt: 0 });
  const view = (top) => (
    <AnimatedImageView {...{ poster }} src={file.url} alt="" loading="lazy" style={{ position: 'fixed', top }} />
  );
  const { container, rerender } = mount(view(9000));
  leave();
  rerender(view(0));
  await wait(() => expect(colourOn(elementOf(container))).toBe('green'));
});
