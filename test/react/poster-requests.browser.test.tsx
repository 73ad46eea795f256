// A poster's request sends nothing that `fetchOptions` or `crossOrigin` forbid.
import { describe, expect, test } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView, usePlayer } from '../../src/index.ts';
import { screenshot } from '../support/browser.ts';
import { colourOf, colourOn, mount, serveColour } from '../support/render.tsx';
import { requestsOf, sent, setCookie } from '../support/served.ts';
import { addServerPage } from '../support/server-page.ts';
import { animationFrames, elementOf, untilStatus, wait } from '../support/view.ts';

const WAITING = { src: '/never.gif', loading: 'on-play', autoPlay: false, alt: '', width: 80, height: 60 };
const OMIT = { fetchOptions: { credentials: 'omit' } };
const NO_SCRIPTS = 'allow-same-origin';

function WithOwnPlayer({ src, autoPlay, crossOrigin, fetchOptions, ...props }) {
  const options = { autoPlay, fetchOptions: crossOrigin ? { credentials: 'same-origin' } : fetchOptions };
  return <AnimatedImageView player={usePlayer(src, options)} {...props} />;
}

/** The file takes no notice of props beside `player`, but the poster is the view's own. */
function WithPropsBeside({ src, autoPlay, ...props }) {
  return <AnimatedImagePlayer player={usePlayer(src, { autoPlay })} {...props} />;
}

async function servePoster(options) {
  setCookie();
  return serveColour('blue', { cors: true, ...options });
}

const cookiesOf = async (file) => (await sent(file, 'cookie')).filter(Boolean);
const untilShown = (container, colour = 'blue') => wait(() => expect(colourOn(elementOf(container))).toBe(colour));

describe.each([
  ['a view', AnimatedImageView],
  ['a player', AnimatedImagePlayer],
  ['a view of usePlayer', WithOwnPlayer],
  ['a player with its props beside usePlayer', WithPropsBeside],
])('the poster of %s', (_, View) => {
  describe.each([
    [OMIT, 'url'],
    [OMIT, 'sameSiteUrl'],
    [{ crossOrigin: 'anonymous' }, 'sameSiteUrl'],
  ])('under %j at its %s', (props, where) => {
    test('shows, and gets no cookie', async () => {
      const poster = await servePoster();
      await untilShown(mount(<View {...WAITING} {...props} poster={poster[where]} />).container);
      expect(await cookiesOf(poster)).toEqual([]);
    });

    test("gets no cookie from a server's markup", async () => {
      const poster = await servePoster();
      for (const sandbox of [undefined, NO_SCRIPTS]) {
        await screenshot(await addServerPage(<View {...WAITING} {...props} poster={poster[where]} />, sandbox));
      }
      expect(await cookiesOf(poster)).toEqual([]);
    });
  });

  test('follows options that come in the same render', async () => {
    const [first, poster] = [await serveColour('green'), await servePoster()];
    const { container, rerender } = mount(<View {...WAITING} poster={first.url} />);
    await untilShown(container, 'green');
    rerender(<View {...WAITING} {...OMIT} poster={poster.url} />);
    await untilShown(container);
    expect(await cookiesOf(poster)).toEqual([]);
  });

  test('gets no cookie while another option is bad', async () => {
    const poster = await servePoster();
    const view = <View {...WAITING} {...OMIT} autoPlay="no" poster={poster.url} />;
    await screenshot(await addServerPage(view));
    await untilStatus(mount(view).container, 'error');
    expect(await cookiesOf(poster)).toEqual([]);
  });
});

test('under crossOrigin, a poster shows where scripts are off', async () => {
  const view = <AnimatedImageView {...WAITING} crossOrigin="anonymous" poster={(await servePoster()).sameSiteUrl} />;
  const frame = await addServerPage(view, NO_SCRIPTS);
  await wait(async () => expect(colourOf(await screenshot(frame))).toBe('blue'));
});

test.each([{}, { crossOrigin: 'use-credentials' }])(
  'under %j, a poster gets its cookies and needs no CORS headers',
  async (props) => {
    const poster = await servePoster({ cors: false, needsHeader: 'cookie' });
    const canvas = elementOf(
      mount(<AnimatedImageView {...WAITING} {...props} poster={poster.sameSiteUrl} />).container,
    );
    await wait(() => expect(canvas.style.backgroundImage).toBe(''));
    expect(colourOf(await screenshot(canvas))).toBe('blue');
  },
);

test("the source's headers, method and integrity are not the poster's", async () => {
  const poster = await servePoster();
  const fetchOptions = { credentials: 'omit', headers: { 'X-Key': '1' }, method: 'POST', integrity: 'sha256-AAAA' };
  await untilShown(mount(<AnimatedImageView {...WAITING} {...{ fetchOptions }} poster={poster.url} />).container);
  expect([await poster.log(), await sent(poster, 'x-key')]).toMatchObject([[{ method: 'GET' }], [undefined]]);
});

test("under the mode 'same-origin', another origin is not asked for a poster", async () => {
  const [own, other] = [await servePoster(), await servePoster()];
  const [, { container }] = [other.sameSiteUrl, own.url].map((poster) =>
    mount(<AnimatedImageView {...WAITING} fetchOptions={{ mode: 'same-origin' }} poster={poster} />),
  );
  await untilShown(container);
  await animationFrames(2);
  expect(await requestsOf(other)).toBe(0);
});
