import type { Size } from '../base/pixel-types.ts';
import type { Animation, AnimationInfo, OpenContext, Picture } from '../sources/animation/animation.ts';
import type { SourceKey } from '../sources/source-key.ts';
import type { Clock } from '../base/clock.ts';
import type { FrameCache } from './cache/frame-cache.ts';
import type { MemoryBudget } from './cache/memory-budget.ts';
import type { SourceUser, UsedSource } from './source-user.ts';

export type OpenSource = (source: SourceKey['source'], context: OpenContext) => Promise<Animation>;

/** A source that has opened. */
export type LoadedSource = SharedSource & { readonly animation: Animation };

/** What a source is given by its pool. */
interface Surroundings {
  clock: Clock;
  openSource: OpenSource;
  loadBudget(): Promise<MemoryBudget>;
  onOpen(size: Size): void;
  onClose(): void;
}

/** One download and one cache, for every player of a source. */
export class SharedSource implements UsedSource {
  readonly key: SourceKey;
  readonly #users = new Set<SourceUser>();
  readonly #pool: Surroundings;
  readonly #lifetime = new AbortController();
  #animation: Animation | undefined;
  #budget: MemoryBudget | undefined;
  #cache: FrameCache | undefined;
  #error: Error | undefined;
  #progress: number | undefined;

  constructor(key: SourceKey, pool: Surroundings) {
    this.key = key;
    this.#pool = pool;
    this.#followCallerSignal(key.fetchOptions?.signal);
    this.#open();
  }

  get users(): SourceUser[] {
    return [...this.#users];
  }

  /** Set once the source has opened. */
  get animation(): Animation | undefined {
    return this.#animation;
  }

  get cache(): FrameCache | undefined {
    return this.#cache;
  }

  get info(): AnimationInfo | undefined {
    return this.#animation?.info;
  }

  get error(): Error | undefined {
    return this.#error;
  }

  /** Whether there is nothing left to download. */
  get isComplete(): boolean {
    return !!this.info?.complete && !this.#animation?.missing?.size;
  }

  /** The share of the source that has arrived, if its length is known. */
  get progress(): number | undefined {
    return this.isComplete ? 1 : this.#progress;
  }

  /** Aborted when the source fails or its last user has left. */
  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  isLoaded(): this is LoadedSource {
    return this.#animation !== undefined;
  }

  /** A frame, if it is in the cache. */
  picture(index: number): Picture | undefined {
    return this.#cache?.get(index);
  }

  /** What there is of a first frame that is still arriving. */
  async preview(): Promise<Picture | undefined> {
    return this.#animation?.preview?.();
  }

  join(user: SourceUser): void {
    this.#users.add(user);
  }

  leave(user: SourceUser): void {
    this.#users.delete(user);
    // A component that is remounted in the same task finds its source still open.
    queueMicrotask(() => (this.#users.size === 0 ? this.#close() : this.demandChanged()));
  }

  /** Call when play has moved on, which changes the frames that are wanted but not how many. */
  playMoved(): void {
    this.#cache?.planSoon();
  }

  /** Call after any other change to a user's demand. The budget is divided anew. */
  demandChanged(): void {
    if (this.#cache) this.#budget?.reconsider(this.#cache);
  }

  /** A failure is not kept: the next player of this source tries again. */
  fail = (error: unknown): void => {
    if (this.signal.aborted) return;
    // An error from another window is no instance of ours.
    const isError = !!error && typeof error === 'object';
    this.#error = isError ? (error as Error) : new Error(String(error));
    this.#close();
    this.#notify(this.users);
  };

  #open(): void {
    const budget = this.#pool.loadBudget();
    const adopt = (animation: Animation): void => {
      budget.then((loaded) => this.#adopt(animation, loaded), this.fail);
    };
    const context: OpenContext = {
      signal: this.signal,
      fetchOptions: this.key.fetchOptions,
      now: () => this.#pool.clock.now(),
      after: (delay, callback) => this.#pool.clock.after(delay, callback),
      onProgress: (progress) => {
        this.#progress = progress.total && progress.loaded / progress.total;
        for (const user of this.#users) user.onProgress(progress);
        this.#notify(this.users);
      },
      onChange: () => this.#notify(this.users),
      onReplace: adopt,
      onError: this.fail,
    };
    budget.catch(this.fail);
    this.#pool.openSource(this.key.source, context).then(adopt, this.fail);
  }

  #followCallerSignal(signal: AbortSignal | null | undefined): void {
    if (!signal) return;
    const abort = (): void => {
      if (!this.isComplete) this.fail(signal.reason);
    };
    signal.addEventListener('abort', abort);
    this.signal.addEventListener('abort', () => signal.removeEventListener('abort', abort));
    if (signal.aborted) queueMicrotask(abort);
  }

  #adopt(animation: Animation, budget: MemoryBudget): void {
    if (this.signal.aborted) return;
    this.#closeCache();
    this.#animation = animation;
    this.#budget = budget;
    this.#pool.onOpen(animation.info);
    this.#cache = budget.openCache(animation, {
      demands: () => this.users.flatMap((user) => user.demand() ?? []),
      onPicture: (index) => this.#notify(this.users.filter((user) => user.awaits(index))),
      onError: this.fail,
    });
    this.#notify(this.users);
  }

  #notify(users: SourceUser[]): void {
    // With one time for all, players that start together are due in the same animation frames.
    const now = this.#pool.clock.now();
    for (const user of users) user.onChange(now);
  }

  #closeCache(): void {
    if (this.#cache) this.#budget?.closeCache(this.#cache);
    this.#cache = undefined;
  }

  #close(): void {
    this.#pool.onClose();
    this.#closeCache();
    this.#lifetime.abort(this.#error);
  }
}
