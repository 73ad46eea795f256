import type { ReactElement } from 'react';
import type { Player } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { canSeek } from './abilities.ts';
import { Icon } from './icon.tsx';
import type { ControlLabels } from './labels.ts';
import { step } from './step.ts';
import { useFrameScale } from './use-frame-scale.ts';
import type { Fullscreen } from './use-fullscreen.ts';

export interface PartProps {
  player: Player;
  labels: Required<ControlLabels>;
}

const RATES = [0.25, 0.5, 1, 1.5, 2, 4];

export function StepButton({ player, labels, to }: PartProps & { to: 'previous' | 'next' }): ReactElement {
  const label = labels[`${to}Frame`];
  return (
    <button
      type="button"
      className="aik-button aik-step-button"
      aria-label={label}
      title={label}
      disabled={!usePlayerState(player, canSeek)}
      onClick={() => step(player, to === 'next' ? 1 : -1)}
    >
      <Icon name={to} />
    </button>
  );
}

export function Counter({ player, labels, unit }: PartProps & { unit: 'time' | 'frame' }): ReactElement {
  const scale = useFrameScale(player);
  const position = scale.positionOf(usePlayerState(player, (state) => state.position));
  const format = labels[`${unit}Counter`];
  const known = position.frameCount > 0;
  // The stylesheet makes room for the longest text, so that the scrubber beside it keeps its length.
  const longest = known ? format(scale.positionOf(position.frameCount - 1)) : undefined;
  return (
    <span className="aik-counter" dir="auto" data-longest={longest}>
      {known && format(position)}
    </span>
  );
}

export function SpeedMenu({ player, labels }: PartProps): ReactElement {
  const current = usePlayerState(player, (state) => state.playbackRate);
  const rates = RATES.includes(current) ? RATES : [...RATES, current].sort((a, b) => a - b);
  return (
    <select
      className="aik-button aik-speed"
      aria-label={labels.speed}
      title={labels.speed}
      disabled={!usePlayerState(player, canSeek)}
      value={current}
      onChange={(event) => player.update({ playbackRate: Number(event.target.value) })}
    >
      {rates.map((rate) => (
        <option key={rate} value={rate}>
          {labels.rate(rate)}
        </option>
      ))}
    </select>
  );
}

export function LoopButton({ player, labels }: PartProps): ReactElement {
  const looping = usePlayerState(player, (state) => state.loopCount === 0);
  return (
    <button
      type="button"
      className="aik-button aik-loop-button"
      aria-label={labels.loop}
      title={labels.loop}
      aria-pressed={looping}
      disabled={!usePlayerState(player, canSeek)}
      onClick={() => player.update({ loopCount: looping ? 1 : 0 })}
    >
      <Icon name="loop" />
    </button>
  );
}

export function FullscreenButton({
  labels,
  fullscreen,
}: Pick<PartProps, 'labels'> & { fullscreen: Fullscreen }): ReactElement {
  const action = fullscreen.isOn ? 'exitFullscreen' : 'enterFullscreen';
  return (
    <button
      type="button"
      className="aik-button aik-fullscreen-button"
      aria-label={labels[action]}
      title={labels[action]}
      onClick={fullscreen.toggle}
    >
      <Icon name={action} />
    </button>
  );
}
