import type { FrameSource } from '../base/frame-source.ts';
import type { FileSource, VideoSource } from './animation/source-types.ts';
import type { FrameSequence } from './sequence/frame-sequence.ts';
import type { SpriteSheet } from './sprite/sprite-sheet.ts';

/** What a bundler such as Next.js or Astro makes of an imported image. */
export interface ImportedImage {
  /** Its URL. */
  readonly src: string;
  /** Its width in pixels, which the view has before the file arrives. */
  readonly width?: number;
  /** Its height in pixels. */
  readonly height?: number;
}

/**
 * Anything that a player can play. Plain data compares by value. Bytes, a `Blob` and a `FrameSource` compare by
 * identity. A relative URL is resolved when you give it, against the document that runs the code, so a later
 * `history.pushState` does not change it.
 */
export type Source = FileSource | ImportedImage | FrameSource | SpriteSheet | FrameSequence | VideoSource;
