import type { Size } from '../../base/pixel-types.ts';
import type { ImageAttributes, Picture } from '../animation/animation.ts';

/** The size that browsers give a drawing that states none. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };

/** Starts an `<img>`, which needs no CORS headers. */
export function createImageElement({ src, crossOrigin, referrerPolicy }: ImageAttributes): HTMLImageElement {
  const image = new Image();
  if (crossOrigin) image.crossOrigin = crossOrigin;
  if (referrerPolicy) image.referrerPolicy = referrerPolicy;
  image.src = src;
  return image;
}

/** Loads a picture through an `<img>`. An animation gives its first frame. */
export function loadImageElement(attributes: ImageAttributes): Promise<Picture | undefined> {
  return new Promise((resolve) => {
    if (typeof Image === 'undefined') return resolve(undefined);
    const image = createImageElement(attributes);
    image.onerror = () => resolve(undefined);
    image.onload = () => resolve(imagePicture(image));
  });
}

/** The picture of an `<img>` that has loaded. An animation gives its first frame. */
export function imagePicture(image: HTMLImageElement): Picture {
  return {
    width: image.naturalWidth || DEFAULT_SIZE.width,
    height: image.naturalHeight || DEFAULT_SIZE.height,
    bytes: 0,
    draw: (context, ...rect) => context.drawImage(image, ...rect),
    close() {},
  };
}
