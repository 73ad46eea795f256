import { forwardRef, type MouseEvent, useImperativeHandle, useRef } from 'react';
import { BOOLEAN, findMistake, listOf, OBJECT, oneOf, STRING } from '../../base/options/rules.ts';
import { internalsOf } from '../../player/create-player.ts';
import { AnimatedImageView } from '../animated-image-view.tsx';
import { AwaitHover, useHoverPlay } from '../hover/use-hover-play.ts';
import { usePlayerState } from '../use-player-state.ts';
import { useViewPlayer } from '../use-view-player.ts';
import type { AnimatedImageViewProps } from '../view-props.ts';
import { isStill } from './abilities.ts';
import { boxTag, InlineContext } from './box.ts';
import { ControlBar, type ControlName } from './control-bar.tsx';
import type { ControlStyle } from './control-style.ts';
import { chain, classes, flag } from './element-props.ts';
import { FlashNotice } from './flash-notice.tsx';
import { findLabelMistake, type LabelProps, withDefaults } from './labels.ts';
import { ErrorNotice, Spinner } from './player-status.tsx';
import { togglePlay } from './toggle-play.ts';
import { useFullscreen } from './use-fullscreen.ts';
import { sizeVariables, usePictureSize, useRoom } from './use-player-size.ts';
import { useShortcuts } from './use-shortcuts.ts';

/** The props of `AnimatedImagePlayer`: the view's, and more. Those that it does not know go to its outer element. */
export interface AnimatedImagePlayerProps extends AnimatedImageViewProps, LabelProps {
  /**
   * `'minimal'` is one button over the picture, as a small picture gets anyway. `true` is `'full'`, the default, and
   * `false` is no controls and no keys.
   */
  controls?: boolean | 'full' | 'minimal';
  /** The controls to leave out. */
  hideControls?: readonly ControlName[];
  /** What the counter counts. Default `'time'`. */
  counter?: 'time' | 'frame';
  /** Renders only spans, so that it is valid inside a paragraph. */
  inline?: boolean;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

function findControlMistake(props: AnimatedImagePlayerProps): RangeError | undefined {
  const rules = {
    controls: oneOf(true, false, 'full', 'minimal'),
    hideControls: listOf(STRING),
    counter: oneOf('time', 'frame'),
    inline: BOOLEAN,
    labels: OBJECT,
  };
  return findMistake(props, rules) ?? findLabelMistake(props.labels);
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
  function AnimatedImagePlayer(allProps, ref) {
    const { controls = 'full', hideControls, counter, inline = false, labels: givenLabels, ...viewProps } = allProps;
    const mistake = findControlMistake(allProps);
    const root = useRef<HTMLDivElement>(null);
    const [player, { alt, width, height, poster, playOnHover, loading, className, style, ...props }] = useViewPlayer(
      viewProps,
      root,
      { seekable: true, mistake },
    );
    const labels = withDefaults(givenLabels);
    const status = usePlayerState(player, (state) => state.status);
    const playing = usePlayerState(player, (state) => state.playing);
    const still = usePlayerState(player, isStill);
    const hidden = Array.isArray(hideControls) ? hideControls : [];
    const hasControls = controls !== false;
    const shared = { player, labels };
    const Box = boxTag(inline);
    const pictureSize = usePictureSize(player, { width, height });
    const { isNarrow, isLow } = useRoom(root, Box, pictureSize);
    const kind = controls === 'minimal' || status === 'fallback' || isLow ? 'minimal' : 'full';
    const fullscreen = useFullscreen(root, Box);
    const offersFullscreen = !still && !hidden.includes('fullscreen');
    const onShortcut = useShortcuts(player, offersFullscreen ? fullscreen.toggle : undefined);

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
        data-controls={hasControls ? kind : 'none'}
        data-fullscreen={flag(fullscreen.isOn)}
        data-still={flag(still)}
        data-narrow={flag(isNarrow)}
        {...props}
        ref={root}
        className={classes('aik-player', className)}
        style={{ ...sizeVariables(pictureSize, { width, height }), ...style }}
        onKeyDown={hasControls ? chain(props.onKeyDown, onShortcut) : props.onKeyDown}
      >
        {playOnHover && <AwaitHover internals={internalsOf(player)} />}
        <AnimatedImageView
          {...{ player, alt, width, height, poster, loading }}
          className="aik-picture"
          onClick={(event) => {
            if (hasControls && !isInLink(event)) togglePlay(player);
          }}
        />
        <Spinner {...shared} />
        <InlineContext.Provider value={inline}>
          <FlashNotice {...shared} hasControls={hasControls} />
          {hasControls && !still && (
            <Box className="aik-controls" onClick={stayOnPage}>
              {status === 'error' ? (
                <ErrorNotice {...shared} />
              ) : (
                <ControlBar
                  {...shared}
                  counter={counter === 'frame' ? 'frame' : 'time'}
                  fullscreen={fullscreen}
                  isMinimal={kind === 'minimal'}
                  hidden={hidden}
                />
              )}
            </Box>
          )}
        </InlineContext.Provider>
      </Box>
    );
  },
);
