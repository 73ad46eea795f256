import { forwardRef, type HTMLAttributes, useEffect, useId, useImperativeHandle, useRef, useState } from 'react';
import { FilmstripControl } from '../../../controls/filmstrip/filmstrip-control.ts';
import { describeFilmstrip } from '../../../controls/filmstrip/filmstrip.ts';
import { NOTHING_IN_SIGHT, reveal, watchSight } from '../../../controls/filmstrip/sight.ts';
import { type LabelProps, withDefaults } from '../../../controls/labels.ts';
import type { Player } from '../../../player/types.ts';
import { usePlayerState } from '../../use-player-state.ts';
import type { ControlStyle } from '../binding/control-style.ts';
import { mergeProps } from '../binding/merge-props.ts';
import { useControl, usePlayerProp } from '../binding/use-control.ts';
import { Thumbnail } from './thumbnail.tsx';

/** The props of `Filmstrip`. Those that it does not know go to its element. */
export interface FilmstripProps extends LabelProps, Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  /** The player to control. Given anything else, the filmstrip is empty and disabled. */
  player: Player;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

/**
 * A scrolling row of thumbnails of the frames in play. Only those in sight exist, and they are made at the size shown,
 * so the number of frames does not matter.
 *
 * A click or a key seeks, and the up keys move backward, as in a list. The strip scrolls to the current frame after a
 * seek or a pause. During play it marks that frame, but does not scroll.
 */
export const Filmstrip = /* @__PURE__ */ forwardRef<HTMLDivElement, FilmstripProps>(function Filmstrip(
  { player: givenPlayer, labels: givenLabels, ...props },
  ref,
) {
  const id = useId();
  const strip = useRef<HTMLDivElement>(null);
  const player = usePlayerProp(givenPlayer);
  const labels = withDefaults(givenLabels);
  const [control, own] = useControl(FilmstripControl, player);
  const [sight, setSight] = useState(NOTHING_IN_SIGHT);
  const { attributes, film, items, followed } = usePlayerState(player, (state) =>
    describeFilmstrip(state, own, { labels, id, sight }),
  );

  useImperativeHandle(ref, () => strip.current!, []);
  useEffect(() => {
    if (strip.current) return watchSight(strip.current, player, setSight);
  }, [player]);
  useEffect(() => {
    if (strip.current && followed !== undefined) reveal(strip.current, player, followed);
  }, [player, followed]);

  return (
    <div {...mergeProps(attributes, control.handlers, props)} ref={strip}>
      <div {...film}>
        {items.map((item) => (
          <div key={item.key} {...item.attributes} onClick={() => control.choose(item.position)}>
            <Thumbnail player={player} frame={item.frame} />
            <div className="aik-caption">{item.caption}</div>
          </div>
        ))}
      </div>
    </div>
  );
});
