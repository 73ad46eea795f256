import { forwardRef, type KeyboardEvent } from 'react';
import type { Player } from '../../player/types.ts';
import { AnimatedImageView } from '../animated-image-view.tsx';
import { usePlayerState } from '../use-player-state.ts';
import { useViewPlayer } from '../use-view-player.ts';
import type { AnimatedImageViewProps } from '../view-props.ts';
import { isStill } from './abilities.ts';
import { Counter, LoopButton, SpeedMenu, StepButton } from './bar-controls.tsx';
import { chain, classes, flag } from './element-props.ts';
import { type LabelProps, withDefaults } from './labels.ts';
import { PlayButton } from './play-button.tsx';
import { ErrorNotice, Spinner } from './player-status.tsx';
import { Scrubber } from './scrubber.tsx';
import { step } from './step.ts';
import { togglePlay } from './toggle-play.ts';

/** The props of `AnimatedImagePlayer`: the view's, and more. Those that it does not know go to its outer element. */
export interface AnimatedImagePlayerProps extends AnimatedImageViewProps, LabelProps {
  /** `'minimal'` is one button over the picture, as a small picture gets anyway. Default `'full'`. */
  controls?: 'full' | 'minimal';
  /** What the counter counts. Default `'time'`. */
  counter?: 'time' | 'frame';
}

/** The keys that work anywhere in the player, as in the common video players. */
function handleShortcut(player: Player, event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement) return;
  const key = event.key.toLowerCase();
  const steps = key === ',' || key === '.';
  // On a control, Space is that control's own key.
  const toggles = key === 'k' || (key === ' ' && event.target === event.currentTarget);
  if (steps) step(player, key === '.' ? 1 : -1);
  if (toggles && !event.repeat) togglePlay(player);
  if (steps || toggles) event.preventDefault();
}

/** An animated image with a control bar. It is styled by `animated-image-kit/styles.css`. */
export const AnimatedImagePlayer = /* @__PURE__ */ forwardRef<HTMLDivElement, AnimatedImagePlayerProps>(
  function AnimatedImagePlayer({ controls = 'full', counter = 'time', labels: givenLabels, ...viewProps }, ref) {
    const [player, { alt, width, height, poster, playOnHover, className, ...props }] = useViewPlayer(viewProps);
    const labels = withDefaults(givenLabels);
    const status = usePlayerState(player, (state) => state.status);
    const playing = usePlayerState(player, (state) => state.playing);
    const still = usePlayerState(player, isStill);
    const minimal = controls === 'minimal' || status === 'fallback';
    const shared = { player, labels };

    return (
      <div
        role="group"
        aria-label={labels.player}
        tabIndex={-1}
        data-status={status}
        data-playing={flag(playing)}
        data-controls={minimal ? 'minimal' : 'full'}
        {...props}
        ref={ref}
        className={classes('aik-player', className)}
        onKeyDown={chain(props.onKeyDown, (event) => handleShortcut(player, event))}
      >
        <AnimatedImageView
          {...{ player, alt, width, height, poster, playOnHover }}
          className="aik-picture"
          onClick={() => togglePlay(player)}
        />
        <Spinner {...shared} />
        {status === 'error' && <ErrorNotice {...shared} />}
        {status !== 'error' && !still && (
          <div className="aik-controls">
            <div className="aik-bar">
              <PlayButton {...shared} title={playing ? labels.pause : labels.play} />
              {!minimal && (
                <>
                  <Scrubber {...shared} />
                  <Counter {...shared} unit={counter} />
                  <StepButton {...shared} to="previous" />
                  <StepButton {...shared} to="next" />
                  <SpeedMenu {...shared} />
                  <LoopButton {...shared} />
                </>
              )}
            </div>
          </div>
        )}
      </div>
    );
  },
);
