import type { WatchCanvas } from './canvas-watcher.ts';
import { StandIn } from './stand-in.ts';
import { Surface, type Shot } from './surface.ts';
import type { Track } from './track.ts';

/** The canvases of one player, and what they show: the track's frame, else the last source's, else a stand-in. */
export class Screen {
  shot: Shot | undefined;
  /** The track whose picture stays until the next is ready. */
  outgoing: Track | undefined;
  /** Set once the picture is drawn somewhere whose size is unknown. */
  needsFullSize = false;
  readonly standIn: StandIn;
  readonly #surfaces = new Set<Surface>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    this.standIn = new StandIn(onChange);
  }

  /** With no canvas, a player is on screen. */
  get isOffscreen(): boolean {
    return this.#surfaces.size > 0 && !this.has('visible');
  }

  /** Device pixels for each pixel of the source, on the largest canvas, once that is known. */
  get zoom(): number | undefined {
    if (this.needsFullSize || this.#surfaces.size === 0) return 1;
    return [...this.#surfaces].reduce((largest, surface) => Math.max(largest, surface.zoom), 0) || undefined;
  }

  has(where: 'visible' | 'near'): boolean {
    return [...this.#surfaces].some((surface) => surface.is(where));
  }

  attach(canvas: HTMLCanvasElement, watchCanvas: WatchCanvas): () => void {
    const surface = new Surface(canvas, watchCanvas, this.#onChange);
    this.#surfaces.add(surface);
    return () => {
      if (!this.#surfaces.delete(surface)) return;
      surface.detach();
      this.#onChange();
    };
  }

  detachAll(): void {
    for (const surface of this.#surfaces) surface.detach();
    this.#surfaces.clear();
  }

  /** Takes a track off the air. Its picture stays for now. */
  retire(track: Track): void {
    this.standIn.dropPreview();
    if (!track.shot) return track.close();
    this.outgoing?.close();
    this.outgoing = track;
    track.freeze();
  }

  /** Says whether the picture has changed. */
  paint(track: Track): boolean {
    const before = this.shot?.picture;
    const own = track.shot;
    if (own || !track.shared || track.error) {
      this.outgoing?.close();
      this.outgoing = undefined;
      this.standIn.dropPreview();
    }
    const shot = (this.shot = own ?? this.outgoing?.shot ?? this.standIn.shotFor(track));
    if (shot) for (const surface of this.#surfaces) surface.paint(shot);
    return shot?.picture !== before;
  }
}
