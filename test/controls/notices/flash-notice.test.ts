import { expect, test } from 'vitest';
import { describeFlashNotice, FlashNoticeControl } from '../../../src/controls/notices/flash-notice.ts';
import { readyState, shellWith } from '../support.ts';

/** What the notice's button says after each change of a player's state. */
function buttonTexts(settings, changes) {
  let state = readyState();
  let notify;
  const control = new FlashNoticeControl({ getState: () => state, subscribe: (listener) => (notify = listener) });
  control.connect();
  return changes.map((change) => {
    state = { ...state, ...change };
    notify(state);
    return describeFlashNotice(state, control.getState(), shellWith(settings))?.buttonText;
  });
}

const PLAYED_ANYWAY = [{ flashing: true }, { playing: true }, { playing: false }];

test('with controls it asks once, and again only for a new verdict', () => {
  const texts = buttonTexts({}, [...PLAYED_ANYWAY, { flashing: undefined }, { flashing: true }]);
  expect(texts).toEqual(['Play anyway', undefined, undefined, undefined, 'Play anyway']);
});

test('without controls its button stays', () => {
  expect(buttonTexts({ controls: false }, PLAYED_ANYWAY)).toEqual(['Play anyway', 'Pause', 'Play anyway']);
});
