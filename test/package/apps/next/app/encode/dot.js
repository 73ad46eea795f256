import { ImageFrames } from 'animated-image-kit/edit';

export function encodeDot() {
  const frames = new ImageFrames();
  frames.add({ width: 1, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255) });
  return frames.encode({ format: 'gif' });
}
