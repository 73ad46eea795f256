import { densityFor, firstFrameOf } from './first-frame.ts';

/** The first frame of a file, which all images of that file in a document share. */
class Still {
  /** What makes an `<img>` show it in its file's place. Set once it is `made`. */
  style: Keyframe | undefined;
  /** Rejects if the pixels cannot be read, or the browser or the page's policy does not let them show. */
  readonly made: Promise<void>;
  borrowers = 0;
  /** While an element holds the still, a style gets it without a wait. */
  readonly #holder: HTMLImageElement;

  constructor(image: HTMLImageElement) {
    this.#holder = image.ownerDocument.createElement('img');
    this.made = this.#make(image, densityFor(image));
  }

  free(): void {
    const revoke = (): void => URL.revokeObjectURL(this.#holder.src);
    this.made.then(revoke, revoke);
  }

  async #make(image: HTMLImageElement, density: number): Promise<void> {
    if (!canAnimateContent()) throw new Error('This browser cannot show a still in an <img>.');
    const frame = await firstFrameOf(image, density);
    const blobUrl = URL.createObjectURL(frame);
    try {
      await this.#load(blobUrl);
    } catch {
      // Many policies that forbid blob: images allow data: ones.
      URL.revokeObjectURL(blobUrl);
      await this.#load(await dataUrlOf(frame));
    }
    const url = `url("${this.#holder.src}")`;
    this.style = { content: density === 1 ? url : `-webkit-image-set(${url} ${density}x)` };
  }

  #load(url: string): Promise<unknown> {
    return new Promise((onload, onerror) => Object.assign(this.#holder, { onload, onerror, src: url }));
  }
}

export interface StillLoan {
  key: string;
  still: Still;
  giveBack(): void;
}

/** By document, since each has its own policy. */
const stillsOfDocument = /* @__PURE__ */ new WeakMap<Document, Map<string, Still>>();

/** Equal for loaded images that can share a still. */
export function stillKey(image: HTMLImageElement): string {
  return [image.naturalWidth, densityFor(image), image.crossOrigin, image.currentSrc].join();
}

/** The still of a loaded image. It is freed once every loan of it has been given back. */
export function borrowStill(image: HTMLImageElement): StillLoan {
  const stills = stillsOfDocument.get(image.ownerDocument) ?? new Map<string, Still>();
  stillsOfDocument.set(image.ownerDocument, stills);
  const key = stillKey(image);
  const still = stills.get(key) ?? new Still(image);
  stills.set(key, still);
  still.borrowers++;

  function giveBack(): void {
    still.borrowers--;
    if (still.borrowers > 0) return;
    stills.delete(key);
    still.free();
  }
  return { key, still, giveBack };
}

/** An older browser drops the property from an animation. */
function canAnimateContent(): boolean {
  const [keyframe] = new KeyframeEffect(null, [{ content: 'none' }]).getKeyframes();
  return 'content' in keyframe;
}

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}
