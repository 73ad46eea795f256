import { findMistake, OBJECT, oneOf } from '../base/options/rules.ts';
import type { ControlLabels } from '../controls/labels.ts';
import type { EngineOptions } from '../player/options.ts';
import type { ScrubOptions } from '../view/scrub/options.ts';
import type { AnimatedImageAttributes } from './types.ts';

type Name = keyof AnimatedImageAttributes;

// prettier-ignore
export const ATTRIBUTE_NAMES: Name[] = ['controls', 'paused', 'native', 'play-on-hover', 'scrub', 'segment', 'loop-count', 'playback-rate', 'direction', 'flash-guard', 'labels'];

export type ControlsKind = 'full' | 'minimal' | 'none';

/** What each value of `controls` gives. */
const CONTROLS = new Map<string | undefined, ControlsKind>([
  ['', 'full'],
  ['true', 'full'],
  ['controls', 'full'],
  ['full', 'full'],
  ['false', 'minimal'],
  ['minimal', 'minimal'],
  ['none', 'none'],
]);

/** What an element's attributes ask for. The player and the scrub check their own options. */
export interface Asked {
  options: EngineOptions;
  controls: ControlsKind;
  /** False where the bar or a scrub needs the frames. The player's options may outrank it too. */
  native?: boolean;
  playOnHover?: boolean | string;
  scrub?: ScrubOptions['by'];
  labels?: Partial<ControlLabels>;
  mistake?: Error;
}

export function readAttributes(element: Element): Asked {
  const text = (name: Name): string | undefined => element.getAttribute(name) ?? undefined;
  const controls = text('controls');
  const kind = CONTROLS.get(controls) ?? 'minimal';
  const scrub = text('scrub') as Asked['scrub'];
  const labels = parsed(text('labels'));
  const options = {
    autoPlay: switchOf(text('paused')) ? false : undefined,
    segment: segmentOf(text('segment')),
    loopCount: numberOf(text('loop-count')),
    playbackRate: numberOf(text('playback-rate')),
    direction: text('direction'),
    flashGuard: switchOf(text('flash-guard')),
  };
  return {
    options: options as EngineOptions,
    controls: kind,
    native: switchOf(text('native')) && kind !== 'full' && !scrub,
    playOnHover: hoverAreaOf(text('play-on-hover')),
    scrub,
    labels: labels as Asked['labels'],
    mistake: findMistake({ controls, labels }, { controls: oneOf(...CONTROLS.keys()), labels: OBJECT }),
  };
}

/** Vue, Svelte and React 18 write `false` as text. */
const switchOf = (text?: string): boolean | undefined => (text === undefined ? text : text !== 'false');

function hoverAreaOf(text?: string): Asked['playOnHover'] {
  const isSelector = !!text && !['true', 'false', 'play-on-hover'].includes(text);
  return isSelector ? text : switchOf(text);
}

/** Text that is no number stays text, so that the error can quote it. */
function numberOf(text?: string): unknown {
  const isNumber = !!text?.trim() && !Number.isNaN(Number(text));
  return isNumber ? Number(text) : text;
}

/** Two numbers, in whatever brackets and with whatever between them, are a range. All else is a tag. */
function segmentOf(text?: string): unknown {
  return (
    /^\W*(\d+)\W+(\d+)\W*$/
      .exec(text ?? '')
      ?.slice(1)
      .map(Number) ?? text
  );
}

function parsed(json?: string): unknown {
  try {
    return json && JSON.parse(json);
  } catch {
    return json;
  }
}
