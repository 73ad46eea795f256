import type { Animation, LoadProgress } from '../sources/animation.ts';
import { sameValue, type SourceKey } from '../sources/source-key.ts';
import { FrameCache } from './frame-cache.ts';
import type { Runtime } from './runtime.ts';
import type { Viewer } from './viewer.ts';

const open = new Set<SharedSource>();

/** One download and one cache, for every player of a source. */
export class SharedSource<V extends Viewer = Viewer> {
  readonly viewers = new Set<V>();
  animation: Animation | undefined;
  cache: FrameCache | undefined;
  error: Error | undefined;
  private readonly key: SourceKey;
  private readonly runtime: Runtime;
  private readonly lifetime = new AbortController();

  /** Joins the source's other viewers, or opens it. */
  static join<V extends Viewer>(key: SourceKey, viewer: V, runtime: Runtime): SharedSource<V> {
    const shared =
      [...open].find((source) => source.runtime === runtime && sameValue(source.key, key)) ??
      new SharedSource(key, runtime);
    shared.viewers.add(viewer);
    return shared as SharedSource<V>;
  }

  private constructor(key: SourceKey, runtime: Runtime) {
    this.key = key;
    this.runtime = runtime;
    open.add(this);
    const callerSignal = key.fetchOptions?.signal;
    // Once the file is in, the caller's signal has no download left to stop.
    const abort = (): void => void (this.animation?.info.complete || this.fail(callerSignal?.reason));
    callerSignal?.addEventListener('abort', abort);
    this.signal.addEventListener('abort', () => callerSignal?.removeEventListener('abort', abort));
    if (callerSignal?.aborted) queueMicrotask(abort);
    runtime
      .openSource(key.source, {
        ...runtime.settings,
        signal: this.signal,
        fetchOptions: key.fetchOptions,
        onProgress: (progress: LoadProgress) => this.viewers.forEach((viewer) => viewer.onProgress(progress)),
        onChange: () => this.notify(),
        onReplace: this.adopt,
        onError: this.fail,
      })
      .then(this.adopt, this.fail);
  }

  /** Aborted when the source fails or its last viewer has left. */
  get signal(): AbortSignal {
    return this.lifetime.signal;
  }

  leave(viewer: V): void {
    this.viewers.delete(viewer);
    // A component that is remounted in the same task finds its source still open.
    queueMicrotask(() => (this.viewers.size === 0 ? this.close() : this.runtime.budget.shareSoon()));
  }

  private adopt = (animation: Animation): void => {
    if (this.signal.aborted) return;
    this.dropCache();
    this.animation = animation;
    this.cache = new FrameCache(animation, {
      needs: () => Array.from(this.viewers, (viewer) => viewer.need()),
      onPicture: (index) => this.notify(index),
      onError: this.fail,
    });
    this.runtime.budget.add(this.cache);
    this.notify();
  };

  /** A failure is not kept: the next player of this source tries again. */
  private fail = (error: unknown): void => {
    if (this.signal.aborted) return;
    this.error = error instanceof Object ? (error as Error) : new Error(String(error));
    this.close();
    this.notify();
  };

  private notify(frame?: number): void {
    for (const viewer of [...this.viewers]) viewer.onChange(frame);
  }

  private close(): void {
    open.delete(this);
    this.dropCache();
    this.lifetime.abort(this.error);
  }

  private dropCache(): void {
    if (!this.cache) return;
    this.cache.close();
    this.runtime.budget.remove(this.cache);
    this.cache = undefined;
  }
}
