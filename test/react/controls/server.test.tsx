import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { AnimatedImagePlayer, Filmstrip, PlayButton, Scrubber, usePlayer } from '../../../src/index.ts';

test('the player renders without a DOM', () => {
  const html = renderToString(<AnimatedImagePlayer src="cat.gif" alt="A cat" />);
  expect(html).toMatch(/<canvas[^>]* role="img"/);
  expect(html).toContain('role="slider"');
});

test('the separate controls render without a DOM', () => {
  function Controls() {
    const player = usePlayer('cat.gif', { autoPlay: false });
    return [PlayButton, Scrubber, Filmstrip].map((Control, key) => <Control key={key} player={player} />);
  }
  const html = renderToString(<Controls />);
  expect(html).toMatch(/aria-label="Play".*role="slider".*role="listbox"/);
  expect(html).not.toContain('NaN');
});

test.each([null, true])('hideControls={%s} is no list, and leaves nothing out', (hideControls) => {
  const html = renderToString(<AnimatedImagePlayer src="cat.gif" alt="A cat" hideControls={hideControls} />);
  expect(html).toContain('role="slider"');
});
