import { usePlayer, type Player } from 'animated-image-kit';
import { resize, type ImageFrames, type Size } from 'animated-image-kit/edit';
import { useEffect, useMemo, useRef, useState } from 'react';
import { finish, isWarped, reshape, retime, turnedSize, type Edits, type Finish, type Shape } from './edits.ts';
import { savedSize, scaleSize } from './saved-size.ts';

/** Edits are worked out for each frame as it plays, so a costly one is shown with no more pixels than this. */
const MOST_PIXELS = 560 * 315;

interface Preview {
  player: Player;
  /** Picks the frame to go on from after the next change. */
  showNext: (frame: number) => void;
}

/** Plays the edits. Unless `isFinished`, it stops short of the crop, so that handles can be put on the whole picture. */
export function usePreview(source: ImageFrames, edits: Edits, isFinished: boolean): Preview {
  const { kept, reversed, speed, mirrored, quarters, warpMode, area } = edits;
  const timed = useMemo(() => retime(source, { kept, reversed, speed, loopCount: 0 }), [source, kept, reversed, speed]);

  const [tilt, corners] = [useSettled(edits.tilt), useSettled(edits.corners)];
  const shape = useMemo(
    () => ({ mirrored, quarters, tilt, corners, warpMode }),
    [mirrored, quarters, tilt, corners, warpMode],
  );
  const whole = useMemo(() => reshape(shrinkFor(shape, timed), shape), [timed, shape]);

  const [sizing, caption, logo] = [useSettled(edits.sizing), useSettled(edits.caption), useSettled(edits.logo)];
  const finished = useMemo(
    () =>
      isFinished && finish(reshape(timed, shape), turnedSize(timed, shape), inSmall({ area, sizing, caption, logo })),
    [isFinished, timed, shape, area, sizing, caption, logo],
  );

  const frames = finished || whole;
  const place = useRef(0);
  const player = usePlayer(frames, { flashGuard: true, onFrameChange: (frame) => (place.current = frame) });
  useEffect(() => void player.seek(place.current), [player, frames]);
  return { player, showNext: (frame) => (place.current = frame) };
}

const scaleToPreview = ({ width, height }: Size) => Math.sqrt(MOST_PIXELS / (width * height));

function shrinkFor({ tilt, corners }: Shape, frames: ImageFrames): ImageFrames {
  const scale = scaleToPreview(frames);
  if (scale >= 1 || (tilt === 0 && !isWarped(corners))) return frames;
  const width = Math.ceil(frames.width * scale);
  return frames.map((frame) => resize(frame, { width }));
}

/** The same look, at a size that plays smoothly. */
function inSmall(edits: Finish): Finish {
  const { area, sizing } = edits;
  const size = savedSize(area, sizing);
  const scale = scaleToPreview(size);
  return scale >= 1 ? edits : { ...edits, sizing: { ...sizing, box: scaleSize(size, scale) } };
}

/** The value once it has stopped changing, so that a drag does not restart the preview at every step. */
function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), 80);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
