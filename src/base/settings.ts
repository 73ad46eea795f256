import type { Limits } from './limits.ts';

/** How the page decodes. */
export interface WorkerSettings {
  /**
   * The most workers for each format. With 0, the page decodes and encodes. By default, half the cores decode, from 1 to 3,
   * and up to 4 encode.
   */
  workers?: number;
  /** Starts `animated-image-kit/worker`, for a site whose policy forbids workers made from a Blob. */
  createWorker?: () => Worker;
  /** What a file may ask for. */
  limits?: Partial<Limits>;
}

/** Set by `configure`, and read whenever a file is opened. */
export const settings: WorkerSettings = {};

/** @internal */
export interface UrlPolicy {
  createScriptURL(url: string): string;
}

/** @internal Our Trusted Types policy, which a page may allow only once, for decoding and encoding together. */
export const trusted: { policy?: UrlPolicy } = {};
