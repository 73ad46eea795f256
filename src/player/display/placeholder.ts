import type { Picture } from '../../sources/parts/animation.ts';
import { loadImageElement } from '../../sources/parts/image-element.ts';

export type MakePreview = () => Promise<Picture | undefined>;

/** What is shown until the first frame is ready: a poster, or else as much of that frame as has arrived. */
export class Placeholder {
  readonly #onChange: () => void;
  #posterUrl: string | undefined;
  #poster: Picture | undefined;
  #loadingPoster: Promise<unknown> | undefined;
  #preview: Picture | undefined;
  #nextPreview: Promise<Picture | undefined> | undefined;
  /** Whether more has arrived since the last preview was asked for. */
  #isPreviewOutdated = true;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get hasPoster(): boolean {
    return !!this.#posterUrl;
  }

  setPoster(url: string | undefined): void {
    if (url === this.#posterUrl) return;
    this.#posterUrl = url;
    this.#poster = this.#loadingPoster = undefined;
  }

  loadPoster(referrerPolicy: ReferrerPolicy | undefined): void {
    if (!this.#posterUrl || this.#loadingPoster) return;
    const loading = (this.#loadingPoster = loadImageElement({ src: this.#posterUrl, referrerPolicy }));
    void loading.then((poster) => {
      if (loading !== this.#loadingPoster) return;
      this.#poster = poster;
      this.#onChange();
    });
  }

  /** What there is now. A better preview is begun if one can be had. */
  picture(makePreview: MakePreview | undefined): Picture | undefined {
    const wantsPreview = !this.#posterUrl && this.#isPreviewOutdated && !this.#nextPreview;
    if (makePreview && wantsPreview) void this.#renewPreview(makePreview);
    return this.#poster ?? this.#preview;
  }

  previewOutdated(): void {
    this.#isPreviewOutdated = true;
  }

  dropPreview(): void {
    this.#preview?.close();
    this.#preview = this.#nextPreview = undefined;
    this.#isPreviewOutdated = true;
  }

  async #renewPreview(makePreview: MakePreview): Promise<void> {
    this.#isPreviewOutdated = false;
    const making = (this.#nextPreview = makePreview());
    const preview = await making;
    if (making !== this.#nextPreview) return preview?.close();
    this.#nextPreview = undefined;
    if (preview) {
      this.#preview?.close();
      this.#preview = preview;
    }
    this.#onChange();
  }
}
