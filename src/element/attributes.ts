import { findMistake, OBJECT, oneOf, type Rule } from '../base/options/rules.ts';
import type { ControlLabels } from '../controls/labels.ts';
import { type EngineOptions, OPTION_RULES } from '../player/options.ts';
import type { ScrubOptions } from '../view/scrub/options.ts';
import type { AnimatedImageAttributes } from './types.ts';

type Name = keyof AnimatedImageAttributes;

export type ControlsKind = 'full' | 'minimal' | 'none';

/** How each attribute's text is read, and what the value must then be. */
export const ATTRIBUTES: Record<Name, [read: (text: string) => unknown, rule?: Rule]> = {
  controls: [controlsOf, oneOf('full', 'minimal', 'none')],
  paused: [isOn],
  native: [isOn],
  'play-on-hover': [hoverAreaOf, [isSelector, 'empty or a CSS selector']],
  scrub: [String, oneOf('scroll', 'drag', 'hover')],
  segment: [segmentOf, OPTION_RULES.segment],
  'loop-count': [numberOf, OPTION_RULES.loopCount],
  'playback-rate': [numberOf, OPTION_RULES.playbackRate],
  direction: [String, OPTION_RULES.direction],
  'flash-guard': [isOn],
  labels: [parsed, OBJECT],
};

/** What an element's attributes ask for. A bad one counts as absent. */
export interface Asked {
  options: EngineOptions;
  controls: ControlsKind;
  /** False where the bar or a scrub needs the frames. The player's options may outrank it too. */
  native?: boolean;
  playOnHover?: boolean | string;
  scrub?: ScrubOptions['by'];
  labels?: Partial<ControlLabels>;
  /** One for each bad attribute. */
  mistakes: Error[];
}

export function readAttributes(element: Element): Asked {
  const mistakes: Error[] = [];
  function valueOf<Value>(name: Name): Value | undefined {
    const text = element.getAttribute(name);
    if (text === null) return;
    const [read, rule] = ATTRIBUTES[name];
    const value = read(text);
    const mistake = rule && findMistake({ [name]: value }, { [name]: rule });
    if (!mistake) return value as Value;
    mistakes.push(mistake);
  }

  const controls = valueOf<ControlsKind>('controls') ?? 'minimal';
  const scrub = valueOf<Asked['scrub']>('scrub');
  return {
    options: {
      autoPlay: valueOf('paused') ? false : undefined,
      segment: valueOf('segment'),
      loopCount: valueOf('loop-count'),
      playbackRate: valueOf('playback-rate'),
      direction: valueOf('direction'),
      flashGuard: valueOf('flash-guard'),
    },
    controls,
    native: valueOf<boolean>('native') && controls !== 'full' && !scrub,
    playOnHover: valueOf('play-on-hover'),
    scrub,
    labels: valueOf('labels'),
    mistakes,
  };
}

/** `true` and `false` pass too, as the names of elements. */
export function isSelector(text: unknown): boolean {
  try {
    document.documentElement.matches(text as string);
    return true;
  } catch {
    return false;
  }
}

/** Vue, Svelte and React 18 write `false` as text. */
function isOn(text: string): boolean {
  return text !== 'false';
}

function controlsOf(text: string): string {
  if (['', 'true', 'controls'].includes(text)) return 'full';
  return text === 'false' ? 'minimal' : text;
}

function hoverAreaOf(text: string): Asked['playOnHover'] {
  const isSwitch = ['', 'true', 'false', 'play-on-hover'].includes(text);
  return isSwitch ? isOn(text) : text;
}

/** Text that is no number stays text, so that the error can quote it. */
function numberOf(text: string): unknown {
  const isNumber = !!text.trim() && !Number.isNaN(Number(text));
  return isNumber ? Number(text) : text;
}

/** Two numbers, in whatever brackets and with whatever between them, are a range. A list in JSON is a queue, and all else a tag. */
function segmentOf(text: string): unknown {
  const range = /^\W*(\d+)\W+(\d+)\W*$/.exec(text);
  if (range) return range.slice(1).map(Number);
  return text.startsWith('[') ? parsed(text) : text;
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}
