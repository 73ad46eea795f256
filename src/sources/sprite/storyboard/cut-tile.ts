import type { Rect, Size } from '../../../base/pixel-types.ts';
import { createCanvas, releaseCanvas } from '../../../canvas/create-canvas.ts';
import { drawSmoothly } from '../../../canvas/draw-smoothly.ts';
import type { Picture } from '../../animation/animation.ts';
import { bitmapPicture } from '../../animation/picture.ts';

/** Copies a region of a sheet into a picture of `size`, which stands for the animation's `box`. It is fitted into that. */
export async function cutTile(sheet: ImageBitmap, region: Rect, box: Size, size: Size): Promise<Picture> {
  const zoom = Math.min(box.width / region.width, box.height / region.height);
  const width = (size.width * region.width * zoom) / box.width;
  const height = (size.height * region.height * zoom) / box.height;
  // Scaling reads past the edges of a source rectangle, so the tile is first lifted clear of its neighbours.
  const tile = createCanvas(region);
  const fitted = createCanvas(size);
  try {
    tile.drawImage(sheet, -region.x, -region.y);
    fitted.imageSmoothingQuality = 'high';
    drawSmoothly(fitted, tile.canvas, (size.width - width) / 2, (size.height - height) / 2, width, height);
    return bitmapPicture(await createImageBitmap(fitted.canvas));
  } finally {
    releaseCanvas(tile);
    releaseCanvas(fitted);
  }
}
