import { useState, type CSSProperties, type RefObject } from 'react';
import { windowOf } from '../../canvas/dom.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import { percentOf, plainSize, type SizeProps } from '../../view/layout/image-style.ts';
import { useCommitEffect } from '../use-commit-effect.ts';
import { usePlayerState } from '../use-player-state.ts';

/** Below this width in CSS pixels, one button lies over the picture. The stylesheet has the same number. */
const NARROWEST_BAR = 160;

/** A player that CSS holds lower than this has no room for a bar. */
const LOWEST_WITH_BAR = 120;

interface Room {
  isNarrow: boolean;
  isLow: boolean;
}

const selectSize = ({ width, height, scale }: PlayerState) => ({ width, height, scale });

/** In a player the props are the picture's natural size, and so give way to the player's own. */
export function usePictureSize(player: Player, props: SizeProps): Size {
  return plainSize(usePlayerState(player, selectSize), props);
}

/** The variables by which the stylesheet sizes the picture. The text that stands in after an error takes the same size. */
export function sizeVariables({ width, height }: Size, props: SizeProps): CSSProperties {
  const variables = {
    '--_player-width': percentOf(props.width),
    '--_player-height': percentOf(props.height),
    '--_picture-width': width ? `${width}px` : undefined,
    '--_picture-height': height && !width ? `${height}px` : undefined,
    '--_picture-size': `${width}px ${height}px`,
    '--_picture-ratio': width && height ? `${width} / ${height}` : undefined,
  };
  return variables as CSSProperties;
}

/**
 * For what a container query cannot do: style the picture beside the container, work in older browsers, and tell a height
 * that the page has set from the picture's own.
 */
export function useRoom(ref: RefObject<HTMLElement | null>, tag: string, picture: Size): Room {
  const [isNarrow, setNarrow] = useState(false);
  /** Without the bar nothing shows that the picture was squeezed, so the verdict lasts as long as this height. */
  const [lowHeight, setLowHeight] = useState<number>();
  const ratio = picture.width / picture.height;
  useCommitEffect(() => {
    const element = ref.current;
    const Observer = element && windowOf(element).ResizeObserver;
    if (!Observer) return;
    const observer = new Observer(([{ contentRect }]) => {
      const { width, height } = contentRect;
      const isNowNarrow = width < NARROWEST_BAR;
      // In older browsers the bar moves only with the next render, so the height is judged after that.
      if (isNowNarrow !== isNarrow) return setNarrow(isNowNarrow);
      const canvas = element.querySelector<HTMLElement>('canvas.aik-picture');
      const isHeightSet = !!canvas && Math.abs(canvas.offsetHeight - canvas.offsetWidth / ratio) > 2;
      setLowHeight((before) => (height === before || (isHeightSet && height < LOWEST_WITH_BAR) ? height : undefined));
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref, tag, ratio, isNarrow]);
  return { isNarrow, isLow: lowHeight !== undefined };
}
