import { windowOf } from '../../canvas/dom.ts';
import type { Player } from '../../player/types.ts';

export interface ThumbnailPainter {
  show(frame: number): void;
  /** Cancels the work under way, for good. */
  stop(): void;
}

/** The width in device pixels at which the picture is seen inside the canvas's box. */
function widthSeen(player: Player, canvas: HTMLCanvasElement): number {
  const { width, height } = player.getState();
  const fitted = Math.min(canvas.clientWidth, (canvas.clientHeight * width) / height);
  return Math.min(width, Math.ceil(fitted * windowOf(canvas).devicePixelRatio) || 1);
}

/**
 * Paints thumbnails on a canvas, one at a time. One that is under way is finished before the latest is begun: were it
 * cancelled, a moving pointer would never see any.
 */
export function createThumbnailPainter(player: Player, canvas: HTMLCanvasElement): ThumbnailPainter {
  const controller = new AbortController();
  const { signal } = controller;
  let wanted: number | undefined;
  let shown: number | undefined;
  let busy = false;

  function paint(bitmap: ImageBitmap | undefined): void {
    if (!signal.aborted) {
      // Setting the size also clears the last picture.
      canvas.width = bitmap?.width ?? 1;
      canvas.height = bitmap?.height ?? 1;
      if (bitmap) canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
    }
    bitmap?.close();
  }

  async function catchUp(): Promise<void> {
    busy = true;
    while (wanted !== undefined && wanted !== shown && !signal.aborted) {
      shown = wanted;
      // A frame that cannot be made leaves its place empty. The player reports what is wrong with the file.
      paint(await player.thumbnail(shown, { width: widthSeen(player, canvas), signal }).catch(() => undefined));
    }
    busy = false;
  }

  return {
    show(frame) {
      wanted = frame;
      if (!busy) void catchUp();
    },
    stop: () => controller.abort(),
  };
}
