import { forwardRef, useImperativeHandle, useMemo, useRef } from 'react';
import { BOOLEAN, findMistake } from '../../../base/options/rules.ts';
import type { KeyEvent } from '../../../controls/dom/events.ts';
import type { LabelProps } from '../../../controls/labels.ts';
import { Cursor } from '../../../controls/seeking/cursor.ts';
import { onFooterClick, onPictureClick } from '../../../controls/shell/clicks.ts';
import { type ControlName, findSettingMistake, readSettings } from '../../../controls/shell/settings.ts';
import { describeShell, type Shell } from '../../../controls/shell/shell.ts';
import { onShellKeyDown } from '../../../controls/shell/shortcuts.ts';
import { sizeVariables } from '../../../controls/shell/size-variables.ts';
import { publicPlayer } from '../../../player/create-player.ts';
import { forViews } from '../../../player/known-players.ts';
import { percentOf, plainSize } from '../../../view/layout/image-style.ts';
import { AnimatedImageView } from '../../animated-image-view.tsx';
import { AwaitHover, useHoverPlay } from '../../use-hover-play.ts';
import { usePlayerState } from '../../use-player-state.ts';
import { useViewPlayer } from '../../use-view-player.ts';
import type { AnimatedImageViewProps } from '../../view-props.ts';
import { ControlBar } from '../bar/control-bar.tsx';
import { boxTag, InlineContext } from '../binding/box.ts';
import type { ControlStyle } from '../binding/control-style.ts';
import { mergeProps } from '../binding/merge-props.ts';
import { ErrorNotice, FlashNotice, Spinner } from './notices.tsx';
import { useSurroundings } from './use-surroundings.ts';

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

/** An animated image with a control bar. It is styled by `animated-image-kit/styles.css`. */
export const AnimatedImagePlayer = /* @__PURE__ */ forwardRef<HTMLDivElement, AnimatedImagePlayerProps>(
  function AnimatedImagePlayer({ controls, hideControls, counter, labels, inline = false, ...viewProps }, ref) {
    const settings = { controls, hideControls, counter, labels };
    const mistake = findSettingMistake(settings) ?? findMistake({ inline }, { inline: BOOLEAN });
    const Box = boxTag(inline);
    const root = useRef<HTMLDivElement>(null);
    const { given, own, rest } = useViewPlayer(viewProps, root, { seekable: true, mistake });
    const player = given ?? publicPlayer(own.engine);
    const { alt, width, height, poster, playOnHover, loading, ...props } = rest;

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
    useHoverPlay(forViews(player), root, { enabled: !!playOnHover, elementKind: Box, isControl: true });

    return (
      <Box {...mergeProps({ ...attributes, style }, { onKeyDown }, props)} ref={root}>
        {playOnHover && <AwaitHover player={forViews(player)} />}
        <AnimatedImageView
          {...{ player, alt, width, height, poster, loading }}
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
