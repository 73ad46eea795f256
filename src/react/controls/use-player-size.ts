import { useState, type CSSProperties, type RefObject } from 'react';
import { windowOf } from '../../base/dom.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import { percentOf, plainSize, type SizeProps } from '../layout/image-style.ts';
import { useCommitEffect } from '../use-commit-effect.ts';
import { usePlayerState } from '../use-player-state.ts';

/** Below this width in CSS pixels, one button lies over the picture. The stylesheet has the same number. */
const NARROWEST_BAR = 160;

const selectSize = ({ width, height, scale }: PlayerState) => ({ width, height, scale });

/**
 * The variables by which the stylesheet sizes the picture. In a player the props are its natural size, and so
 * give way to the player's own. The text that stands in after an error takes the same size.
 */
export function useSizeVariables(player: Player, props: SizeProps): CSSProperties {
  const { width, height } = plainSize(usePlayerState(player, selectSize), props);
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

/** For what a container query cannot do: style the picture beside the container, and work in older browsers. */
export function useIsNarrow(ref: RefObject<HTMLElement | null>, tag: string): boolean {
  const [isNarrow, setNarrow] = useState(false);
  useCommitEffect(() => {
    const element = ref.current;
    const Observer = element && windowOf(element).ResizeObserver;
    if (!Observer) return;
    const observer = new Observer(([{ contentRect }]) => setNarrow(contentRect.width < NARROWEST_BAR));
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref, tag]);
  return isNarrow;
}
