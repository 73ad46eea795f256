import { usePlayer, type Player } from 'animated-image-kit';
import { resize, type ImageFrames } from 'animated-image-kit/edit';
import { useEffect, useMemo, useRef, useState } from 'react';
import { isWarped, reshape, retime, type Edits, type Shape } from './edits.ts';

/** A tilt or a warp is worked out for each frame as it plays, so the picture is first shrunk to this many pixels. */
const MOST_PIXELS = 560 * 315;

/** Plays the edits, all but the crop and the size. `showNext` picks the frame to go on from after the next change. */
export function usePreview(source: ImageFrames, edits: Edits): { player: Player; showNext: (frame: number) => void } {
  const { kept, reversed, speed, mirrored, quarters, tilt, corners, warpMode } = edits;
  const [calmTilt, calmCorners] = [useSettled(tilt), useSettled(corners)];
  const frames = useMemo(() => {
    const shape = { mirrored, quarters, tilt: calmTilt, corners: calmCorners, warpMode };
    return reshape(shrinkFor(shape, retime(source, { kept, reversed, speed, loopCount: 0 })), shape);
  }, [source, kept, reversed, speed, mirrored, quarters, calmTilt, calmCorners, warpMode]);

  const place = useRef(0);
  const player = usePlayer(frames, { flashGuard: true, onFrameChange: (frame) => (place.current = frame) });
  useEffect(() => void player.seek(place.current), [player, frames]);
  return { player, showNext: (frame) => (place.current = frame) };
}

function shrinkFor({ tilt, corners }: Shape, frames: ImageFrames): ImageFrames {
  const scale = Math.sqrt(MOST_PIXELS / (frames.width * frames.height));
  if (scale >= 1 || (tilt === 0 && !isWarped(corners))) return frames;
  const width = Math.ceil(frames.width * scale);
  return frames.map((frame) => resize(frame, { width }));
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
