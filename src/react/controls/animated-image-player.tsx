import { forwardRef, type KeyboardEvent, type MouseEvent, useImperativeHandle, useRef } from 'react';
import { internalsOf } from '../../player/create-player.ts';
import type { Player } from '../../player/types.ts';
import { AnimatedImageView } from '../animated-image-view.tsx';
import { useHoverPlay } from '../hover/use-hover-play.ts';
import { usePlayerState } from '../use-player-state.ts';
import { useViewPlayer } from '../use-view-player.ts';
import type { AnimatedImageViewProps } from '../view-props.ts';
import { isStill } from './abilities.ts';
import { Counter, LoopButton, SpeedMenu, StepButton } from './bar-controls.tsx';
import { boxTag, InlineContext } from './box.ts';
import { chain, classes, flag } from './element-props.ts';
import { type LabelProps, withDefaults } from './labels.ts';
import { PlayButton } from './play-button.tsx';
import { ErrorNotice, Spinner } from './player-status.tsx';
import { Scrubber } from './scrubber.tsx';
import { step } from './step.ts';
import { togglePlay } from './toggle-play.ts';
import { useIsNarrow, useSizeVariables } from './use-player-size.ts';

/** The props of `AnimatedImagePlayer`: the view's, and more. Those that it does not know go to its outer element. */
export interface AnimatedImagePlayerProps extends AnimatedImageViewProps, LabelProps {
  /** `'minimal'` is one button over the picture, as a small picture gets anyway. Default `'full'`. */
  controls?: 'full' | 'minimal';
  /** What the counter counts. Default `'time'`. */
  counter?: 'time' | 'frame';
  /** Renders only spans, so that it is valid inside a paragraph. */
  inline?: boolean;
}

/** The keys that work anywhere in the player, as in the common video players. */
function handleShortcut(player: Player, event: KeyboardEvent): void {
  if (event.altKey || event.ctrlKey || event.metaKey || (event.target as Element).matches('select')) return;
  const key = event.key.toLowerCase();
  const steps = key === ',' || key === '.';
  // On a control, Space is that control's own key.
  const toggles = key === 'k' || (key === ' ' && event.target === event.currentTarget);
  if (steps) step(player, key === '.' ? 1 : -1);
  if (toggles && !event.repeat) togglePlay(player);
  if (steps || toggles) event.preventDefault();
}

/** Markdown's images often are. A click on the picture then belongs to the link, and one on a control to the player. */
function isInLink({ currentTarget }: MouseEvent): boolean {
  return !!currentTarget.closest('a[href]');
}

function stayOnPage(event: MouseEvent): void {
  if (isInLink(event)) event.preventDefault();
}

/** An animated image with a control bar. It is styled by `animated-image-kit/styles.css`. */
export const AnimatedImagePlayer = /* @__PURE__ */ forwardRef<HTMLDivElement, AnimatedImagePlayerProps>(
  function AnimatedImagePlayer(
    { controls = 'full', counter = 'time', inline = false, labels: givenLabels, ...viewProps },
    ref,
  ) {
    const root = useRef<HTMLDivElement>(null);
    const [player, { alt, width, height, poster, playOnHover, className, style, ...props }] = useViewPlayer(
      viewProps,
      root,
      true,
    );
    const labels = withDefaults(givenLabels);
    const status = usePlayerState(player, (state) => state.status);
    const playing = usePlayerState(player, (state) => state.playing);
    const still = usePlayerState(player, isStill);
    const minimal = controls === 'minimal' || status === 'fallback';
    const shared = { player, labels };
    const Box = boxTag(inline);
    const sizeVariables = useSizeVariables(player, { width, height });
    const isNarrow = useIsNarrow(root, Box);

    // eslint-disable-next-line react-hooks/exhaustive-deps -- the element changes with its tag
    useImperativeHandle(ref, () => root.current!, [Box]);
    // The controls count too, or reaching for one would stop the picture.
    useHoverPlay(internalsOf(player), root, { enabled: !!playOnHover, elementKind: Box, isControl: true });

    return (
      <Box
        role="group"
        aria-label={labels.player}
        tabIndex={-1}
        data-status={status}
        data-playing={flag(playing)}
        data-controls={minimal ? 'minimal' : 'full'}
        data-still={flag(still)}
        data-narrow={flag(isNarrow)}
        {...props}
        ref={root}
        className={classes('aik-player', className)}
        style={{ ...sizeVariables, ...style }}
        onKeyDown={chain(props.onKeyDown, (event) => handleShortcut(player, event))}
      >
        <AnimatedImageView
          {...{ player, alt, width, height, poster }}
          className="aik-picture"
          onClick={(event) => {
            if (!isInLink(event)) togglePlay(player);
          }}
        />
        <Spinner {...shared} />
        {!still && (
          <InlineContext.Provider value={inline}>
            <Box className="aik-controls" onClick={stayOnPage}>
              {status === 'error' ? (
                <ErrorNotice {...shared} />
              ) : (
                <Box className="aik-bar">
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
                </Box>
              )}
            </Box>
          </InlineContext.Provider>
        )}
      </Box>
    );
  },
);
