import type { ControlLabels } from '../controls/labels.ts';
import type { Player } from '../player/types.ts';
import type { Source } from '../sources/source.ts';
import { ATTRIBUTES } from './attributes.ts';
import { ElementView } from './element-view.ts';
import type { AnimatedImageElement } from './types.ts';

/** A server has no elements, but may import this file. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

export class AnimatedImage extends Base implements AnimatedImageElement {
  static readonly observedAttributes = Object.keys(ATTRIBUTES);

  readonly #view = new ElementView(this);

  get player(): Player {
    return this.#view.player;
  }

  get source(): Source | null | undefined {
    return this.#view.given.source;
  }

  set source(source: Source | null | undefined) {
    this.#view.give({ source });
  }

  get labels(): Partial<ControlLabels> | undefined {
    return this.#view.given.labels;
  }

  set labels(labels: Partial<ControlLabels> | string | undefined) {
    // A framework that finds the property gives it what was written as the attribute.
    if (typeof labels === 'string') this.setAttribute('labels', labels);
    else this.#view.give({ labels });
  }

  connectedCallback(): void {
    // What was set before the element was defined hides these accessors.
    for (const name of ['source', 'labels'] as const) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && delete this[name]) this[name] = early.value;
    }
    // A callback may run after a later one has been queued.
    if (this.isConnected) this.#view.connect();
  }

  disconnectedCallback(): void {
    this.#view.disconnect();
  }

  attributeChangedCallback(): void {
    this.#view.updateSoon();
  }
}
