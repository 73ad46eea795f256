import type { Activity } from '../../sources/animation/frame-demand.ts';
import type { EngineOptions } from '../options.ts';

/** How a player is being shown. */
export interface Conditions {
  options: EngineOptions;
  activity: Activity;
  /** Device pixels for each pixel of the source, if that is known. */
  zoom?: number;
  /** Whether it is in or near the screen. */
  isNear?(): boolean;
}
