import { checkNames } from '../base/options/check-names.ts';
import { givenLimits } from '../base/options/given-limits.ts';
import { AMOUNT, BOOLEAN, COUNT, findMistake, NUMBER, OBJECT } from '../base/options/rules.ts';
import { settings, type WorkerSettings } from '../base/settings.ts';
import { pageRuntime } from './runtime.ts';

/** Settings for the whole page. */
export interface Configuration extends WorkerSettings {
  /** Bytes for all cached frames and checkpoints. Default 64 MiB, or 16 MiB a gigabyte on a device with under 4 GB. */
  memoryBudget?: number;
  /** Whether players without an `autoPlay` of their own start by themselves. Followed live. Default true. */
  autoPlay?: boolean;
  /**
   * Whether players without a `flashGuard` of their own check for flashing. Followed live. Default false. If you render
   * on a server, set it there too, or `priority` lets the browser play the file unchecked.
   */
  flashGuard?: boolean;
}

/** The memory of all players, page and workers together. */
export interface MemoryUsage {
  /** Bytes in cached frames and checkpoints. */
  used: number;
  /** The most that `used` comes to, unless the frames on screen alone take more. */
  budget: number;
}

const SETTING_RULES = { memoryBudget: AMOUNT, autoPlay: BOOLEAN, flashGuard: BOOLEAN, workers: COUNT, limits: OBJECT };
const LIMIT_RULES = { maxPixels: NUMBER, maxFrames: NUMBER, maxBytes: NUMBER, maxTotalPixels: NUMBER };

/** Changes the given settings; `undefined` restores a default. Workers and limits apply to files opened later. */
export function configure(configuration: Configuration): void {
  checkNames('configure', configuration, { ...SETTING_RULES, createWorker: true });
  const { pages, sources } = pageRuntime;
  const { memoryBudget, autoPlay, flashGuard, ...decoding } = withoutNulls(configuration);
  const { createWorker, limits } = decoding;
  const mistake = findMistake(configuration, SETTING_RULES) ?? findMistake(limits ?? {}, LIMIT_RULES);
  if (mistake) throw mistake;
  if (createWorker !== undefined && typeof createWorker !== 'function') {
    throw new TypeError('createWorker must be a function that returns a new Worker.');
  }
  givenLimits(limits);

  Object.assign(settings, decoding);
  // They were opened under the old settings, and no player needs them.
  sources.dropLingering();
  // First, so that what the same call starts is already guarded.
  if ('flashGuard' in configuration) pages.home.set({ flashGuard });
  if ('autoPlay' in configuration) pages.home.set({ autoPlay: autoPlay ?? true });
  if ('memoryBudget' in configuration) sources.setBudget(memoryBudget);
}

/** `null` restores a default too. */
function withoutNulls(configuration: Configuration): Configuration {
  return Object.fromEntries(Object.entries(configuration).map(([name, value]) => [name, value ?? undefined]));
}

/** How much memory the players hold. */
export function memoryUsage(): MemoryUsage {
  const { usedBytes, budgetBytes } = pageRuntime.sources;
  return { used: usedBytes, budget: budgetBytes };
}

/** Keeps only what is on screen and the next frames. Buffers then grow back by steps. */
export function releaseMemory(): void {
  pageRuntime.sources.releaseMemory();
}
