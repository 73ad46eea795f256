import { forwardRef, useImperativeHandle, useMemo, useRef } from 'react';
import { BOOLEAN, findMistake } from '../../../base/options/rules.ts';
import type { KeyEvent } from '../../../canvas/input/events.ts';
import type { LabelProps } from '../../../controls/labels.ts';
import { Cursor } from '../../../controls/seeking/cursor.ts';
import { onFooterClick, onPictureClick } from '../../../controls/shell/clicks.ts';
import { type ControlName, findSettingMistake, readSettings } from '../../../controls/shell/settings.ts';
import { describeShell, type Shell } from '../../../controls/shell/shell.ts';
import { onShellKeyDown } from '../../../controls/shell/shortcuts.ts';
import { sizeVariables } from '../../../controls/shell/size-variables.ts';
import { publicPlayer } from '../../../player/create-player.ts';
import { forViews } from '../../../player/known-players.ts';
import { hoverLazily, scrubLazily } from '../../../view/inputs.ts';
import { percentOf, plainSize } from '../../../view/layout/image-style.ts';
import { lookOf } from '../../../view/look.ts';
import { AnimatedImageView } from '../../animated-image-view.tsx';
import { AwaitInput, useInput } from '../../use-input.ts';
import { usePlayerState } from '../../use-player-state.ts';
import { useViewPlayer } from '../../use-view-player.ts';
import type { AnimatedImageViewProps } from '../../view-props.ts';
import { ControlBar } from '../bar/control-bar.tsx';
import { boxTag, InlineContext } from '../binding/box.ts';
import type { ControlStyle } from '../binding/control-style.ts';
import { mergeProps } from '../binding/merge-props.ts';
import { ErrorNotice, FlashNotice, Spinner } from './notices.tsx';
import { useSurroundings } from './use-surroundings.ts';

/** The props of `AnimatedImagePlayer`: the view's except `native`, and more. Those that it does not know go to its outer element. */
export interface AnimatedImagePlayerProps extends Omit<AnimatedImageViewProps, 'native'>, LabelProps {
  /**
   * `'minimal'` is one button over the picture, as a small picture gets anyway. `true` is `'full'`, the default, and
   * `false` is no controls and no keys.
   *
   * The one button fades after a second of play, or at once on a picture narrower than 80 px. It returns under the
   * mouse, with the keyboard's focus and while paused. With `false`, a click on the picture does nothing. The flash
   * notice's button then stays in a corner during play, so that people can pause.
   */
  controls?: boolean | 'full' | 'minimal';
  /** The controls to leave out. Leaving out `'fullscreen'` also turns off the F key. The other keys keep working. */
  hideControls?: readonly ControlName[];
  /** What the counter counts. Default `'time'`. */
  counter?: 'time' | 'frame';
  /** Renders only spans, so that it is valid inside a paragraph. */
  inline?: boolean;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

/**
 * An animated image with a control bar. It is styled by `animated-image-kit/styles.css`. Without that stylesheet the
 * controls work, but look plain and do not adapt to the picture's size.
 *
 * The player is as wide as its picture, and no wider than its parent. The bar has one row from 560 px, and two rows
 * from 240 px. The counter needs 300 px. Below 240 px, only the play button and the scrubber remain. One button
 * replaces the bar below a width of 160 px or a CSS height of 120 px. The F key works even where the fullscreen button
 * is dropped. Before Safari 16, Chrome 105 and Firefox 110, which lack container queries, the bar wraps instead.
 *
 * The bar adapts by CSS alone, so server markup has its final size if you give `width` and `height`. Under a CSS
 * height, the picture follows the player's `object-fit`. Browsers differ on the width that results, so set a width too,
 * or use the `height` prop. Any class of yours overrides the outer element's rules, while a reset such as
 * `button { background: none }` leaves the controls alone.
 *
 * The speed menu sets `playbackRate`, and the loop button switches `loopCount` between 0 and 1. The user's choice holds
 * until that prop changes. The spinner appears after a wait of 0.3 seconds, and does not turn under reduced motion.
 * While `loading="on-play"` waits, only the play button is enabled.
 */
export const AnimatedImagePlayer = /* @__PURE__ */ forwardRef<HTMLDivElement, AnimatedImagePlayerProps>(
  function AnimatedImagePlayer({ controls, hideControls, counter, labels, inline = false, ...viewProps }, ref) {
    const settings = { controls, hideControls, counter, labels };
    const mistake = findSettingMistake(settings) ?? findMistake({ inline }, { inline: BOOLEAN });
    const Box = boxTag(inline);
    const root = useRef<HTMLDivElement>(null);
    const view = useRef<HTMLCanvasElement | HTMLImageElement>(null);
    const { given, own, rest, onScrubOutcome, onHoverOutcome } = useViewPlayer(viewProps, root, {
      seekable: true,
      mistake,
    });
    const player = given ?? publicPlayer(own.engine);
    const { alt, width, height, poster, playOnHover, scrub, loading, nativeImage, ...props } = rest;

    // In a player the props are the picture's natural size, and so give way to the player's own.
    const picture = usePlayerState(player, (state) => plainSize(state, { width, height }));
    const style = sizeVariables(picture, { width: percentOf(width), height: percentOf(height) });
    const surroundings = useSurroundings(root, Box, picture);
    const shell: Shell = { player, ...readSettings(settings), ...surroundings };
    const { attributes, footer } = usePlayerState(player, (state) => describeShell(state, shell));
    const cursor = useMemo(() => new Cursor(player), [player]);
    const onKeyDown = (event: KeyEvent): void => onShellKeyDown(event, shell, cursor);

    // eslint-disable-next-line react-hooks/exhaustive-deps -- the element changes with its tag
    useImperativeHandle(ref, () => root.current!, [Box]);
    // The controls count too, or reaching for one would stop the picture.
    useInput(
      hoverLazily,
      playOnHover && { area: playOnHover, isControl: true },
      onHoverOutcome,
      forViews(player),
      root,
      Box,
    );
    const isImage = usePlayerState(player, (state) => !!lookOf(forViews(player), state).image);
    useInput(scrubLazily, scrub, onScrubOutcome, forViews(player), view, `${Box} ${isImage}`);

    return (
      <Box {...mergeProps({ ...attributes, style }, { onKeyDown }, props)} ref={root}>
        {(playOnHover || scrub) && <AwaitInput player={forViews(player)} />}
        <AnimatedImageView
          {...{ player, alt, width, height, poster, loading }}
          ref={view}
          className="aik-picture"
          onClick={(event) => onPictureClick(event, shell)}
        />
        <Spinner shell={shell} />
        <InlineContext.Provider value={inline}>
          <FlashNotice shell={shell} />
          {footer && (
            <Box className="aik-controls" onClick={onFooterClick}>
              {footer === 'error' ? <ErrorNotice shell={shell} /> : <ControlBar shell={shell} />}
            </Box>
          )}
        </InlineContext.Provider>
      </Box>
    );
  },
);
