// The entry `animated-image-kit/element`.
import { AnimatedImage } from './animated-image-element.ts';
import type { AnimatedImageAttributes, AnimatedImageElement } from './types.ts';

export type { ControlLabels, FramePosition } from '../controls/labels.ts';
export type { AnimatedImageAttributes, AnimatedImageElement, AnimatedImageEventMap } from './types.ts';
export { upgradeImages } from './upgrade/upgrade-images.ts';

declare global {
  interface HTMLElementTagNameMap {
    'animated-image': AnimatedImageElement;
  }
}

/** What React gives any element. It is found without an import, so that these types need no React. */
type CommonProps<Elements> = Elements extends { span: infer Props } ? Omit<Props, 'ref'> : unknown;

interface JsxProps extends AnimatedImageAttributes {
  ref?: { current: AnimatedImageElement | null } | ((element: AnimatedImageElement | null) => void) | null;
  /** React 18 does not turn `className` into this. */
  class?: string;
  /** From React 19, which sets it as a property. */
  source?: AnimatedImageElement['source'];
}

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares it as one
  namespace JSX {
    interface IntrinsicElements {
      'animated-image': CommonProps<this> & JsxProps;
    }
  }
}

// A server has no registry, and a page may load two copies of this file.
if (globalThis.customElements && !customElements.get('animated-image')) {
  customElements.define('animated-image', AnimatedImage);
}
