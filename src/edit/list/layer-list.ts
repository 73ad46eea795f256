import type { ImageInput } from '../../codec/decode/opened-image.ts';
import { Composition, type Style } from './composition.ts';
import type { Layer } from './layer.ts';
import { storeNothing, type LazyFrame } from './lazy-frame.ts';
import { listFrames } from './list-frames.ts';

/** What an `ImageFrames` holds: its layers as they change, with the files that are still on their way into it. */
export class LayerList {
  /** Damage that the good frames of its files survived. */
  warnings: readonly string[];
  readonly #layers: Layer[];
  #style: Style;
  /** Dropped by every change. Work under way keeps the one that it started with. */
  #composition: Composition | undefined;
  /** Encoded images that hold a place in the list while they are opened. */
  readonly #opening = new Set<Promise<void>>();

  /** Takes over the array. */
  constructor(layers: Layer[], style: Style, warnings: readonly string[] = []) {
    this.#layers = layers;
    this.#style = style;
    this.warnings = warnings;
  }

  get layers(): readonly Layer[] {
    return this.#layers;
  }

  get style(): Style {
    return this.#style;
  }

  set(index: number, layer: Layer): void {
    this.#layers[index] = layer;
    this.#composition = undefined;
  }

  splice(index: number, count: number, layers: Layer[]): void {
    // One by one, since a long file has more frames than a call takes arguments.
    const after = this.#layers.splice(index).slice(count);
    for (const layer of layers.concat(after)) this.#layers.push(layer);
    this.#composition = undefined;
  }

  restyle(change: Partial<Style>): void {
    this.#style = { ...this.#style, ...change };
    this.#composition = undefined;
  }

  insertFile(index: number, file: ImageInput, placement: Omit<Layer, 'content'>): Promise<void> {
    const standIn = storeNothing();
    this.splice(index, 0, [{ ...placement, content: standIn }]);
    const open = async () => {
      let contents: LazyFrame[] = [];
      try {
        const opened = await listFrames(file, { limits: this.#style.limits });
        contents = opened.contents;
        this.warnings = [...this.warnings, ...opened.warnings];
      } finally {
        this.#opening.delete(opening);
        this.#fillPlace(standIn, contents);
      }
    };
    const opening = open();
    this.#opening.add(opening);
    return opening;
  }

  /** Resolves once the files that are being opened are in. Undefined if there are none. */
  arrival(): Promise<unknown> | undefined {
    if (this.#opening.size === 0) return undefined;
    const opened = Promise.all(this.#opening);
    // The caller may only be asking whether there is more. A failure is reported by `insertFile`.
    opened.catch(() => {});
    return opened;
  }

  /** The list as it is now. */
  current(): Composition {
    if (this.#opening.size > 0) throw new TypeError('An encoded image is still being added. Await add() first.');
    return (this.#composition ??= new Composition([...this.#layers], this.#style));
  }

  /** The list once every file is in. */
  async settled(): Promise<Composition> {
    while (this.#opening.size > 0) await this.arrival();
    return this.current();
  }

  #fillPlace(standIn: LazyFrame, contents: LazyFrame[]): void {
    // The list may have changed meanwhile, and the place may even be gone.
    const index = this.#layers.findIndex(({ content }) => content === standIn);
    if (index < 0) return;
    const place = this.#layers[index];
    const whole = contents.length > 1 && place.dispose === undefined;
    const layers = contents.map((content) => ({ ...place, content, whole }));
    this.splice(index, 1, layers);
  }
}
