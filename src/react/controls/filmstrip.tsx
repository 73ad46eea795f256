import { type CSSProperties, forwardRef, type HTMLAttributes } from 'react';
import { useEffect, useId, useImperativeHandle, useRef } from 'react';
import type { Player, PlayerState } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import type { ControlStyle } from './control-style.ts';
import { chain, classes } from './element-props.ts';
import { type LabelProps, withDefaults } from './labels.ts';
import { Thumbnail, THUMBNAIL_WIDTH } from './thumbnail.tsx';
import { useCursor } from './use-cursor.ts';
import { useFrameScale } from './use-frame-scale.ts';
import { reveal, useItemsInSight } from './use-items-in-sight.ts';

/** The props of `Filmstrip`. Those that it does not know go to its element. */
export interface FilmstripProps extends LabelProps, Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  /** The player to control. */
  player: Player;
  /** Its style, which may set the `--aik-*` variables. */
  style?: ControlStyle;
}

// Containment keeps the length of the film from widening a flex or grid parent.
const STRIP: CSSProperties = { overflowX: 'auto', contain: 'inline-size', containIntrinsicInlineSize: '480px' };

const widthOf = (items: number): string => `calc(${items} * ${THUMBNAIL_WIDTH})`;

/** All items share one grid cell, so the row is as tall as they are, and a margin moves each to its place. */
const itemStyle = (index: number): CSSProperties => ({
  gridArea: '1 / 1',
  boxSizing: 'border-box',
  inlineSize: THUMBNAIL_WIDTH,
  marginInlineStart: widthOf(index),
});

const itemCount = ({ status, segmentFrames }: PlayerState): number => (status === 'ready' ? segmentFrames.length : 0);

/** A scrolling row of thumbnails of the frames in play, of which only those in sight exist. */
export const Filmstrip = /* @__PURE__ */ forwardRef<HTMLDivElement, FilmstripProps>(function Filmstrip(
  { player, labels: givenLabels, className, style, ...props },
  ref,
) {
  const labels = withDefaults(givenLabels);
  const id = useId();
  const strip = useRef<HTMLDivElement>(null);
  useImperativeHandle(ref, () => strip.current as HTMLDivElement, []);

  const count = usePlayerState(player, itemCount);
  const frames = usePlayerState(player, (state) => state.segmentFrames);
  const playing = usePlayerState(player, (state) => state.playing);
  const scale = useFrameScale(player);
  const { position, seeking, seek, onKeyDown } = useCursor(player, -1);
  const [start, end] = useItemsInSight(strip, count);

  // Following playback would decode every frame a second time, and have a screen reader call out each one.
  const followed = position < count && (seeking || !playing) ? position : undefined;
  useEffect(() => {
    if (strip.current && followed !== undefined) reveal(strip.current, itemCount(player.getState()), followed);
  }, [player, followed]);

  // The current frame is there even when out of sight, for assistive technology.
  const indexes = Array.from({ length: end - start }, (_, offset) => start + offset);
  if (position < start) indexes.unshift(position);
  else if (position >= end && position < count) indexes.push(position);

  return (
    <div
      role="listbox"
      tabIndex={count > 0 ? 0 : -1}
      aria-label={labels.filmstrip}
      aria-orientation="horizontal"
      aria-disabled={count === 0 || undefined}
      aria-activedescendant={followed === undefined ? undefined : `${id}-${followed}`}
      {...props}
      ref={strip}
      className={classes('aik-filmstrip', className)}
      style={{ ...STRIP, ...style }}
      onKeyDown={chain(props.onKeyDown, onKeyDown)}
    >
      <div style={{ display: 'grid', inlineSize: widthOf(count) }}>
        {indexes.map((index) => {
          const inSight = index >= start && index < end;
          return (
            <div
              key={inSight ? index : 'current'}
              id={`${id}-${index}`}
              role="option"
              aria-label={labels.position(scale.positionOf(index))}
              aria-selected={index === position}
              aria-posinset={index + 1}
              aria-setsize={count}
              className="aik-filmstrip-item"
              style={itemStyle(index)}
              onClick={() => seek(index)}
            >
              <Thumbnail player={player} frame={frames[index]} inSight={inSight} />
              <div className="aik-caption">{labels.frameNumber(index)}</div>
            </div>
          );
        })}
      </div>
    </div>
  );
});
