import { loadCode } from '../base/load-code.ts';
import { sameValue } from '../base/same-value.ts';
import type { Animation } from '../sources/parts/animation.ts';
import type { SourceKey } from '../sources/source-key.ts';
import type { FrameCache } from './playback/frame-cache.ts';
import type { Runtime } from './runtime.ts';
import type { Track } from './track.ts';

const open = /* @__PURE__ */ new Set<SharedSource>();

/** One download and one cache, for every player of a source. */
export class SharedSource {
  readonly tracks = new Set<Track>();
  code: typeof import('./playback/index.ts') | undefined;
  animation: Animation | undefined;
  cache: FrameCache | undefined;
  error: Error | undefined;
  /** The share of the file that has arrived, if its length is known. */
  progress: number | undefined;
  readonly #key: SourceKey;
  readonly #runtime: Runtime;
  readonly #lifetime = new AbortController();

  /** Joins the source's other tracks, or opens it. */
  static join(key: SourceKey, track: Track, runtime: Runtime): SharedSource {
    const isMatch = (source: SharedSource): boolean => source.#runtime === runtime && sameValue(source.#key, key);
    const shared = [...open].find(isMatch) ?? new SharedSource(key, runtime);
    shared.tracks.add(track);
    return shared;
  }

  constructor(key: SourceKey, runtime: Runtime) {
    this.#key = key;
    this.#runtime = runtime;
    open.add(this);
    this.#followCallerSignal(key.fetchOptions?.signal);
    const code = loadCode(() => import('./playback/index.ts'));
    const adopt = (animation: Animation): void =>
      void code.then((loaded) => this.#adopt(animation, loaded), this.#fail);
    code.catch(this.#fail);
    runtime
      .openSource(key.source, {
        ...runtime.settings,
        signal: this.signal,
        fetchOptions: key.fetchOptions,
        onProgress: (progress) => {
          this.progress = progress.total && progress.loaded / progress.total;
          for (const track of this.tracks) track.owner.emit('onProgress', progress);
          this.#notify();
        },
        onChange: () => this.#notify(),
        onReplace: adopt,
        onError: this.#fail,
      })
      .then(adopt, this.#fail);
  }

  /** Aborted when the source fails or its last track has left. */
  get signal(): AbortSignal {
    return this.#lifetime.signal;
  }

  leave(track: Track): void {
    this.tracks.delete(track);
    // A component that is remounted in the same task finds its source still open.
    queueMicrotask(() => (this.tracks.size === 0 ? this.#close() : this.#runtime.budget?.shareSoon()));
  }

  #followCallerSignal(signal: AbortSignal | null | undefined): void {
    // Once the file is in, there is no download left to stop.
    const abort = (): void => void (this.animation?.info.complete || this.#fail(signal?.reason));
    signal?.addEventListener('abort', abort);
    this.signal.addEventListener('abort', () => signal?.removeEventListener('abort', abort));
    if (signal?.aborted) queueMicrotask(abort);
  }

  #adopt(animation: Animation, code: NonNullable<SharedSource['code']>): void {
    if (this.signal.aborted) return;
    this.cache?.close();
    this.code = code;
    this.animation = animation;
    this.cache = new code.FrameCache(animation, (this.#runtime.budget ??= new code.MemoryBudget(this.#runtime)), {
      needs: () => [...this.tracks].flatMap((track) => track.playback?.need() ?? []),
      onPicture: (index) => this.#notify(index),
      onError: this.#fail,
    });
    this.#notify();
  }

  /** A failure is not kept: the next player of this source tries again. */
  #fail = (error: unknown): void => {
    if (this.signal.aborted) return;
    this.error = error && typeof error === 'object' ? (error as Error) : new Error(String(error));
    this.#close();
    this.#notify();
  };

  /** Tells of a change, or that one frame has been decoded. */
  #notify(frame?: number): void {
    // With one time for all, players that start together are due in the same animation frames.
    const now = this.#runtime.clock.now();
    for (const track of [...this.tracks])
      if (frame === undefined || track.playback?.awaits(frame)) track.owner.refresh(now);
  }

  #close(): void {
    open.delete(this);
    this.cache?.close();
    this.cache = undefined;
    this.#lifetime.abort(this.error);
  }
}
