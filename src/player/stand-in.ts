import type { Picture } from '../sources/parts/animation.ts';
import { loadImageElement } from '../sources/parts/image-element.ts';
import type { Shot } from './surface.ts';
import type { Track } from './track.ts';

/** What is shown until the first frame is ready: a poster, or else as much of that frame as has arrived. */
export class StandIn {
  #posterUrl: string | undefined;
  #poster: Picture | undefined;
  #preview: Picture | undefined;
  /** The track that a preview is being made of. */
  #previewing: Track | undefined;
  /** Whether more has arrived since the last preview was asked for. */
  isOutdated = true;
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  setPoster(url: string | undefined): void {
    if (url === this.#posterUrl) return;
    this.#posterUrl = url;
    this.#poster = undefined;
    if (!url) return;
    void loadImageElement(url).then((poster) => {
      if (url !== this.#posterUrl) return;
      this.#poster = poster;
      this.#onChange();
    });
  }

  shotFor(track: Track): Shot | undefined {
    const { info, scale } = track;
    if (!this.#posterUrl && info && !info.complete && !track.playback?.transport.programme) this.#refreshPreview(track);
    const picture = this.#poster ?? this.#preview;
    return picture && { picture, width: (info ?? picture).width, height: (info ?? picture).height, scale };
  }

  dropPreview(): void {
    this.#preview?.close();
    this.#preview = this.#previewing = undefined;
    this.isOutdated = true;
  }

  #refreshPreview(track: Track): void {
    if (this.#previewing || !this.isOutdated) return;
    this.#previewing = track;
    this.isOutdated = false;
    void track.shared?.animation?.preview?.().then((preview) => {
      if (this.#previewing !== track) return preview?.close();
      this.#previewing = undefined;
      if (preview) this.#preview?.close();
      this.#preview = preview ?? this.#preview;
      this.#onChange();
    });
  }
}
