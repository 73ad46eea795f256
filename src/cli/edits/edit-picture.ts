import { crop, flip, matchColorSpace, overlay, pad, resize, rotate } from '../../edit/index.ts';
import type { ImageFrames, Pixels, Point, Size } from '../../edit/index.ts';
import type { Options } from '../arguments/options.ts';
import type { Position } from '../arguments/values.ts';
import { badCommand } from '../errors/failure.ts';

/** `top` is the picture that `--overlay` names. */
export async function editPicture(source: ImageFrames, options: Options, top?: Pixels): Promise<ImageFrames> {
  const { crop: rect, rotate: degrees, flip: axis, width, height, fit, filter, pad: box, background } = options;
  let frames = source;
  if (rect) frames = frames.map((frame) => crop(frame, rect));
  if (degrees) frames = frames.map((frame) => rotate(frame, degrees, { filter }));
  if (axis) frames = frames.map((frame) => flip(frame, axis));
  if (width || height) frames = frames.map((frame) => resize(frame, { width, height, fit, filter }));
  if (box) frames = padFrames(frames, box);
  if (top) frames = overlayFrames(frames, await matchColorSpace(top, await source.frame(0)), options);
  if (background) frames.background = background;
  return frames;
}

function padFrames(frames: ImageFrames, box: Size): ImageFrames {
  const { width, height } = frames;
  if (width > box.width || height > box.height) {
    throw badCommand(
      `--pad ${box.width}x${box.height} cannot hold the ${width}x${height} picture. ` +
        `To shrink it first, add --width ${box.width} --height ${box.height} --fit inside.`,
    );
  }
  return frames.map((frame) => pad(frame, box));
}

function overlayFrames(frames: ImageFrames, top: Pixels, { position, opacity }: Options): ImageFrames {
  const [left, above] = cornerOf(top, frames, position);
  const isOutside = left >= frames.width || above >= frames.height || left <= -top.width || above <= -top.height;
  if (isOutside) throw badCommand(`--position puts the overlay outside the ${frames.width}x${frames.height} picture.`);
  return frames.map((frame) => {
    const [x, y] = cornerOf(top, frame, position);
    return overlay(frame, top, { x, y, opacity });
  });
}

function cornerOf(top: Size, frame: Size, position: Position = { pixels: [0, 0] }): Point {
  if ('pixels' in position) return position.pixels;
  const [across, down] = position.shares;
  return [Math.floor((frame.width - top.width) * across), Math.floor((frame.height - top.height) * down)];
}
