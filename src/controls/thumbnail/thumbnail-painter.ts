import { windowOf } from '../../canvas/dom.ts';
import type { Player, PlayerState } from '../../player/types.ts';

/** A value that changes with the source, but not as more of one file arrives. Undefined while there are no frames. */
export function editionOf({ status, complete, durations }: PlayerState): unknown {
  if (status !== 'ready') return undefined;
  return complete ? durations : 'arriving';
}

/**
 * Paints the thumbnails of one canvas, one at a time. One that is under way is finished before the latest is begun:
 * were it cancelled, a moving pointer would never see any.
 */
export class ThumbnailPainter {
  readonly #player: Player;
  #edition: unknown;
  #wanted: number | undefined;
  #begun: number | undefined;
  #work: AbortController | undefined;

  constructor(player: Player) {
    this.#player = player;
  }

  /** The canvas must be laid out for this `edition` already, because its size decides the picture's. */
  show(canvas: HTMLCanvasElement, frame: number | undefined, edition: unknown): void {
    if (edition !== this.#edition) this.stop();
    this.#edition = edition;
    this.#wanted = frame;
    if (edition !== undefined && !this.#work) void this.#catchUp(canvas);
  }

  /** Cancels the work under way. */
  stop(): void {
    this.#work?.abort();
    this.#work = undefined;
    this.#begun = undefined;
  }

  async #catchUp(canvas: HTMLCanvasElement): Promise<void> {
    this.#work = new AbortController();
    const { signal } = this.#work;
    while (this.#wanted !== undefined && this.#wanted !== this.#begun) {
      this.#begun = this.#wanted;
      const width = widthSeen(this.#player.getState(), canvas);
      // A frame that cannot be made leaves its place empty. The player reports what is wrong with the file.
      const bitmap = await this.#player.thumbnail(this.#wanted, { width, signal }).catch(() => undefined);
      if (!signal.aborted) paint(canvas, bitmap);
      bitmap?.close();
      if (signal.aborted) return;
    }
    this.#work = undefined;
  }
}

/** The width in device pixels at which the picture is seen inside the canvas's box. */
function widthSeen({ width, height }: PlayerState, canvas: HTMLCanvasElement): number {
  const fitted = Math.min(canvas.clientWidth, (canvas.clientHeight * width) / height);
  return Math.min(width, Math.ceil(fitted * windowOf(canvas).devicePixelRatio) || 1);
}

function paint(canvas: HTMLCanvasElement, bitmap: ImageBitmap | undefined): void {
  // Setting the size also clears the last picture.
  canvas.width = bitmap?.width ?? 1;
  canvas.height = bitmap?.height ?? 1;
  if (bitmap) canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
}
