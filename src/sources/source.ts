import type { FileSource, FrameSource } from './parts/source-types.ts';
import type { FrameSequence } from './sequence/frame-sequence.ts';
import type { SpriteSheet } from './sprite/sprite-sheet.ts';

/** Anything that a player can play. */
export type Source = FileSource | FrameSource | SpriteSheet | FrameSequence;
