import { renderToString } from 'react-dom/server';
import { afterEach, expect, test, vi } from 'vitest';
import { AnimatedImagePlayer, AnimatedImageView } from '../../src/index.ts';
import { createPlayer } from '../../src/player/index.ts';

afterEach(() => vi.restoreAllMocks());

function warningsOf(Component, props) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const element = <Component player={createPlayer('cat.gif')} alt="" {...props} />;
  renderToString(element);
  renderToString(element);
  return warn.mock.calls.flat();
}

test.each([AnimatedImageView, AnimatedImagePlayer])('options beside `player` are named in one warning', (Component) => {
  const warnings = warningsOf(Component, { src: 'dog.gif', autoPlay: false, onEnd() {} });
  expect(warnings).toEqual([expect.stringContaining('no effect: src, autoPlay, onEnd.')]);
});

test('props that work beside `player`, or have no value, cause no warning', () => {
  const props = {
    playOnHover: true,
    poster: 'cat.png',
    crossOrigin: 'anonymous',
    width: 10,
    src: null,
    segment: undefined,
  };
  expect(warningsOf(AnimatedImagePlayer, props)).toEqual([]);
});
