// What is put on every frame. Sizes are in hundredths of the frame, so they suit any size that it is saved at.
import { matchColorSpace, overlay, resize } from 'animated-image-kit/edit';
import type { ImageFrames, OverlayOptions, Pixels, Size } from 'animated-image-kit/edit';
import { drawCaption } from './draw-caption.ts';
import { scaleSize } from './saved-size.ts';

export interface Caption {
  text: string;
  place: 'top' | 'bottom';
  size: number;
}

export interface Logo {
  picture: Pixels | undefined;
  corner: 'top left' | 'top right' | 'bottom left' | 'bottom right';
  size: number;
  opacity: number;
}

export const NO_CAPTION: Caption = { text: '', place: 'bottom', size: 10 };
export const NO_LOGO: Logo = { picture: undefined, corner: 'top right', size: 25, opacity: 100 };

export function addCaption(frames: ImageFrames, frameSize: Size, { text, place, size }: Caption): ImageFrames {
  if (!text.trim()) return frames;
  const shorterSide = Math.min(frameSize.width, frameSize.height);
  const caption = drawCaption(text, frameSize, (shorterSide * size) / 100);
  return stamp(frames, caption, { y: place === 'top' ? 0 : frameSize.height - caption.height });
}

export function addLogo(frames: ImageFrames, frameSize: Size, { picture, corner, size, opacity }: Logo): ImageFrames {
  if (!picture) return frames;
  const { width, height } = frameSize;
  const logo = resize(picture, { ...scaleSize(frameSize, size / 100), fit: 'inside' });
  const margin = Math.round(Math.min(width, height) * 0.03);
  return stamp(frames, logo, {
    x: corner.endsWith('left') ? margin : width - logo.width - margin,
    y: corner.startsWith('top') ? margin : height - logo.height - margin,
    opacity: opacity / 100,
  });
}

function stamp(frames: ImageFrames, top: Pixels, options: OverlayOptions): ImageFrames {
  return frames.map(async (frame) => overlay(frame, await matchColorSpace(top, frame), options));
}
