import { findMistake, listOf, OBJECT, oneOf, STRING } from '../../base/options/rules.ts';
import { type ControlLabels, findLabelMistake, type LabelProps, withDefaults } from '../labels.ts';

/** A control of `AnimatedImagePlayer`. `'step'` is both frame steps. */
export type ControlName =
  'play' | 'scrubber' | 'counter' | 'step' | 'speed' | 'loop' | 'saveFile' | 'saveFrame' | 'fullscreen';

/** The controls that a caller asks for. */
export interface GivenSettings extends LabelProps {
  controls?: boolean | 'full' | 'minimal';
  hideControls?: readonly ControlName[];
  counter?: 'time' | 'frame';
}

export interface Settings {
  hasControls: boolean;
  wantsMinimal: boolean;
  hidden: readonly ControlName[];
  counter: 'time' | 'frame';
  labels: ControlLabels;
}

/** A bad value gives the default, so that there is still a player to show the error in. */
export function readSettings({ controls, hideControls, counter, labels }: GivenSettings): Settings {
  return {
    hasControls: controls !== false,
    wantsMinimal: controls === 'minimal',
    hidden: Array.isArray(hideControls) ? hideControls : [],
    counter: counter === 'frame' ? 'frame' : 'time',
    labels: withDefaults(labels),
  };
}

export function findSettingMistake(given: GivenSettings): RangeError | undefined {
  const rules = {
    controls: oneOf(true, false, 'full', 'minimal'),
    hideControls: listOf(STRING),
    counter: oneOf('time', 'frame'),
    labels: OBJECT,
  };
  return findMistake(given, rules) ?? findLabelMistake(given.labels);
}
