import type { Picture } from './animation.ts';

/** Loads a picture through an `<img>`, which needs no CORS headers. An animation gives its first frame. */
export function loadImageElement(url: string): Promise<Picture | undefined> {
  return new Promise((resolve) => {
    if (typeof Image === 'undefined') return resolve(undefined);
    const image = new Image();
    image.onerror = () => resolve(undefined);
    image.onload = () =>
      resolve({
        width: image.naturalWidth,
        height: image.naturalHeight,
        bytes: 0,
        draw: (context, ...rect) => context.drawImage(image, ...rect),
        close() {},
      });
    image.src = url;
  });
}
