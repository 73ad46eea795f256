import { beforeEach, describe, expect, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView } from '../../../src/index.ts';
import '../../../src/controls/styles.css';
import * as browser from '../../support/browser.ts';
import { countingGif } from '../../support/fixtures/gif.ts';
import { mount } from '../../support/render.tsx';
import { serve } from '../../support/served.ts';
import { animationFrames, elementOf, untilStatus, wait } from '../../support/view.ts';

const { canTap, click, movePointer, movePointerAway, press, tap } = browser;
const gif = countingGif({ delay: 20 });
const PROPS = { src: gif, alt: 'Count', playOnHover: true, width: 100, height: 100 };

beforeEach(movePointerAway);

const between = (content) => (
  <>
    <button>Before</button>
    {content}
    <button>After</button>
  </>
);

async function show(content, status = 'ready') {
  const { container, getByText, ...queries } = mount(between(content));
  await untilStatus(container, status);
  const isPlaying = () => 'playing' in elementOf(container).dataset;
  /** It must also stay so. */
  async function expectPlaying(playing) {
    await wait(() => expect(isPlaying()).toBe(playing));
    await animationFrames(3);
    expect(isPlaying()).toBe(playing);
  }
  return { ...queries, container, before: getByText('Before'), picture: () => elementOf(container), expectPlaying };
}

const PLACES = {
  'by itself': (view) => view,
  'in a button': (view) => <button>{view}</button>,
  'in a link': (view) => (
    <a href="#here" onClick={(event) => event.preventDefault()}>
      {view}
    </a>
  ),
};

describe.each(Object.keys(PLACES))('a view %s', (place) => {
  const showView = () => show(PLACES[place](<AnimatedImageView {...PROPS} />));

  test('stops when the pointer leaves after a click', async () => {
    const { picture, expectPlaying } = await showView();
    await click(picture());
    await expectPlaying(true);
    await movePointerAway();
    await expectPlaying(false);
  });

  test('plays while Tab has reached it', async () => {
    const { before, expectPlaying } = await showView();
    await click(before);
    await press('Tab');
    await expectPlaying(true);
    await press('Tab');
    await expectPlaying(false);
  });

  test.runIf(canTap && place !== 'by itself')('leaves a tap to that control', async () => {
    const { picture, expectPlaying } = await showView();
    await tap(picture());
    await expectPlaying(false);
  });
});

test.runIf(canTap)('a tap starts a view, and another, on it or elsewhere, stops it', async () => {
  const { picture, before, expectPlaying } = await show(<AnimatedImageView {...PROPS} />);
  for (const target of [picture(), before]) {
    await tap(picture(), { x: 10, y: 10 });
    await expectPlaying(true);
    await tap(target, target === before ? undefined : { x: 50, y: 50 });
    await expectPlaying(false);
  }
});

describe('the full player', () => {
  const showPlayer = () => show(<AnimatedImagePlayer {...PROPS} width={480} />);

  test('plays on over its controls and after a drag, and stops when the pointer leaves', async () => {
    const { picture, getByRole, expectPlaying } = await showPlayer();
    await movePointer(picture());
    await expectPlaying(true);
    await click(getByRole('slider'));
    await expectPlaying(true);
    await movePointerAway();
    await expectPlaying(false);
  });

  test('plays with the focus, has no extra stop, and stays paused as the focus moves in it', async () => {
    const { before, getByRole, expectPlaying } = await showPlayer();
    await click(before);
    await press('Tab');
    await expectPlaying(true);
    expect(document.activeElement).toBe(getByRole('button', { name: 'Pause' }));
    await press('Space', 'Tab');
    await expectPlaying(false);
  });

  test.runIf(canTap)('is started by one tap, and stopped by the next', async () => {
    const { picture, expectPlaying } = await showPlayer();
    await tap(picture(), { x: 10, y: 10 });
    await expectPlaying(true);
    await tap(picture(), { x: 400, y: 90 });
    await expectPlaying(false);
  });
});

describe('in the fallback', () => {
  async function showFallback() {
    const { foreignUrl } = await serve(gif, { type: 'image/gif' });
    return show(<AnimatedImageView {...PROPS} src={foreignUrl} />, 'fallback');
  }

  test('it plays under the pointer, and keeps the focus as its element changes', async () => {
    const { picture, before, expectPlaying } = await showFallback();
    await movePointer(picture());
    await expectPlaying(true);
    await click(before);
    await expectPlaying(false);
    await press('Tab');
    await expectPlaying(true);
    expect([picture().tagName, document.activeElement]).toEqual(['IMG', picture()]);
    await press('Tab');
    await expectPlaying(false);
  });

  test('a pointer that is gone before the <img> is there does not leave it playing', async () => {
    const { picture, before, expectPlaying } = await showFallback();
    picture().dispatchEvent(new PointerEvent('pointerenter', { pointerType: 'mouse' }));
    await expectPlaying(true);
    await movePointer(before);
    await expectPlaying(false);
  });
});

describe.each(['a canvas', 'a native view'])('%s with a selector', (kind) => {
  async function showRow(selector, status, props = {}) {
    const source = { src: (await serve(gif, { type: 'image/gif' })).url, native: kind !== 'a canvas' };
    const row = (playOnHover) => (
      <p className="row">
        <span>Text</span> <AnimatedImageView {...PROPS} {...source} {...props} playOnHover={playOnHover} />
        <button>Reply</button>
      </p>
    );
    return { row, ...(await show(row(selector), status)) };
  }

  test("follows its row's pointer and focus, and is no stop for Tab", async () => {
    const { before, getByRole, picture, expectPlaying } = await showRow('.row');
    await movePointer(picture().previousElementSibling);
    await expectPlaying(true);
    await click(before);
    await expectPlaying(false);
    await press('Tab');
    await expectPlaying(true);
    expect(document.activeElement).toBe(getByRole('button', { name: 'Reply' }));
    await press('Tab');
    await expectPlaying(false);
  });

  test.runIf(canTap)('follows a tap on its row, but not on a button there', async () => {
    const { getByRole, picture, expectPlaying } = await showRow('.row');
    await tap(getByRole('button', { name: 'Reply' }));
    await expectPlaying(false);
    await tap(picture().previousElementSibling);
    await expectPlaying(true);
  });

  test('follows its own hover if nothing matches', async () => {
    const { picture, expectPlaying } = await showRow('.other');
    await movePointer(picture().previousElementSibling);
    await expectPlaying(false);
    await movePointer(picture());
    await expectPlaying(true);
  });

  test('is an error for as long as the selector is bad', async () => {
    const onError = vi.fn();
    const { container, rerender, row } = await showRow('.row >', 'error', { onError });
    expect(onError.mock.calls).toMatchObject([[{ name: 'RangeError', message: expect.stringContaining('".row >"') }]]);
    rerender(between(row('.row')));
    await untilStatus(container, 'ready');
  });
});
