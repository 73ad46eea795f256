import { expect, onTestFinished, test, vi } from 'vitest';
import { AnimatedImageView } from '../../src/index.ts';
import { countingGif } from '../support/fixtures/gif.ts';
import { mount } from '../support/render.tsx';
import { untilStatus } from '../support/view.ts';

async function warningsOf(props) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await untilStatus(mount(<AnimatedImageView src={countingGif()} alt="" {...props} />).container, 'error');
  return warn.mock.calls.flat();
}

test('a mistake that nobody listens for is logged in development', async () => {
  expect(await warningsOf({ segment: 'walk' })).toEqual([expect.stringContaining('no tag "walk"')]);
});

test.each([{ segment: 'walk', onError() {} }, { src: countingGif().slice(0, 11) }])(
  'one that onError takes is not, nor is bad data (%#)',
  async (props) => expect(await warningsOf(props)).toEqual([]),
);
