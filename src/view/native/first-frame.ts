import type { Size } from '../../base/pixel-types.ts';
import { windowOf } from '../../canvas/dom.ts';
import type { Picture } from '../../sources/animation/animation.ts';
import { loadImageElement } from '../../sources/still/image-element.ts';

const SVG_URL = /^data:image\/svg|\.svg($|[?#])/i;

/** How many pixels a sharp copy of a loaded image needs for each CSS pixel of its natural size. */
export function densityFor(image: HTMLImageElement): number {
  const { devicePixelRatio } = windowOf(image);
  if (SVG_URL.test(image.currentSrc))
    return Math.ceil(devicePixelRatio * Math.max(image.width / image.naturalWidth, 1));
  // The browser does not tell the density of the candidate that it chose. Few are denser than both 2 and the screen.
  const hasCandidates = !!image.srcset || image.parentElement?.localName === 'picture';
  return hasCandidates ? Math.max(Math.ceil(devicePixelRatio), 2) : 1;
}

/** The first frame of a loaded image, as a PNG. Rejects if the file is of another origin, and has no CORS headers. */
export async function firstFrameOf(image: HTMLImageElement, density: number): Promise<Blob> {
  const size = { width: image.naturalWidth * density, height: image.naturalHeight * density };
  const request = { src: image.currentSrc, referrerPolicy: image.referrerPolicy as ReferrerPolicy };
  try {
    return await toPng({ draw: (context, ...rect) => context.drawImage(image, ...rect) }, size);
  } catch (error) {
    // CORS headers count only where the request has asked for them.
    const readable = await loadImageElement({ ...request, crossOrigin: 'anonymous' });
    if (!readable) throw error;
    return toPng(readable, size);
  }
}

async function toPng(picture: Pick<Picture, 'draw'>, size: Size): Promise<Blob> {
  const canvas = Object.assign(document.createElement('canvas'), size);
  // Such a canvas stays off the graphics card, from which it would have to be read back.
  picture.draw(canvas.getContext('2d', { willReadFrequently: true })!, 0, 0, size.width, size.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new RangeError('The image is too large for a canvas.');
  return png;
}
