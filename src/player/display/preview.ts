import type { Picture } from '../../sources/animation/animation.ts';

export type MakePreview = () => Promise<Picture | undefined>;

/** As much of a first frame as has arrived. */
export class Preview {
  readonly #make: MakePreview;
  readonly #onChange: () => void;
  #picture: Picture | undefined;
  /** Whether more has arrived since a picture was last asked for. */
  #isOutdated = false;
  #isMaking = false;
  #isClosed = false;

  constructor(make: MakePreview, onChange: () => void) {
    this.#make = make;
    this.#onChange = onChange;
    this.renew();
  }

  get picture(): Picture | undefined {
    return this.#picture;
  }

  /** Call when more of the file has arrived. */
  renew(): void {
    this.#isOutdated = true;
    if (!this.#isMaking) void this.#catchUp();
  }

  close(): void {
    this.#isClosed = true;
    this.#picture?.close();
  }

  async #catchUp(): Promise<void> {
    this.#isMaking = true;
    while (this.#isOutdated) {
      this.#isOutdated = false;
      const picture = await this.#make();
      if (this.#isClosed) return picture?.close();
      if (!picture) continue;
      this.#picture?.close();
      this.#picture = picture;
      this.#onChange();
    }
    this.#isMaking = false;
  }
}
