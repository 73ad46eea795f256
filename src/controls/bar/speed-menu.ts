import type { PlayerState } from '../../player/types.ts';
import { type Attributes, named } from '../dom/attributes.ts';
import { type ControlEvent, elementOf } from '../../canvas/input/events.ts';
import { canSeek } from '../playback/abilities.ts';
import type { Shell } from '../shell/shell.ts';

const RATES = [0.25, 0.5, 1, 1.5, 2, 4];

/** A native `<select>`. */
export interface SpeedMenuMarkup {
  attributes: Attributes;
  value: number;
  options: { value: number; text: string }[];
}

export function describeSpeedMenu(state: PlayerState, { labels }: Shell): SpeedMenuMarkup {
  const rates = [...new Set([...RATES, state.playbackRate])].sort((a, b) => a - b);
  return {
    attributes: { className: 'aik-button aik-speed', ...named(labels.speed), disabled: !canSeek(state) },
    value: state.playbackRate,
    options: rates.map((rate) => ({ value: rate, text: labels.rate(rate) })),
  };
}

export function onSpeedChange(event: ControlEvent, { player }: Shell): void {
  const { value } = elementOf(event) as HTMLSelectElement;
  player.update({ playbackRate: Number(value) });
}
