import * as React from 'react';
import { useEffect, useInsertionEffect, useState } from 'react';
import { sameValue } from '../base/same-value.ts';
import { createPlayerWith, internalsOf, type PlayerInternals } from '../player/create-player.ts';
import type { EngineOptions } from '../player/options.ts';
import type { Player, PlayerOptions } from '../player/types.ts';
import type { Source } from '../sources/source.ts';
import { warnOfMistake } from './development-warnings.ts';
import { useCommitEffect } from './use-commit-effect.ts';

declare const process: { env: { NODE_ENV?: string } };

type MaybeSource = Source | null | undefined;

/** A component's player, and the props that it last took. */
interface OwnPlayer {
  readonly player: Player;
  src: MaybeSource;
  options: EngineOptions;
  isRefusing?: boolean;
}

/**
 * One player for the component's life. It loads on mount, and follows changes of `src` and the options. A bad one gives
 * the status `'error'`.
 */
export function usePlayer(src?: Source | null, options: PlayerOptions = {}): Player {
  return useOwnPlayer(src, options ?? {});
}

/** @internal `mistake` tells of a bad prop that is no option. */
export function useOwnPlayer(src: MaybeSource, options: EngineOptions, mistake?: Error): Player {
  try {
    if (process.env.NODE_ENV !== 'production' && !options.onError) options = { ...options, onError: warnOfMistake };
  } catch {
    // A page without a bundler has no `process`.
  }
  const [own] = useState(() => createOwnPlayer(src, options));
  const internals = internalsOf(own.player);

  useCommitEffect(() => {
    try {
      if (mistake) throw mistake;
      passChanges(own, src, options);
      if (own.isRefusing) internals.setPropError(undefined, options.onError);
      own.isRefusing = false;
    } catch (error) {
      own.isRefusing = true;
      // It may be the bad prop itself.
      const onError = typeof options.onError === 'function' ? options.onError : undefined;
      internals.setPropError(error as Error, onError);
    }
  });
  useLifetime(internals);
  return own.player;
}

function createOwnPlayer(src: MaybeSource, options: EngineOptions): OwnPlayer {
  try {
    return { player: createHeldPlayer(src, options), src, options };
  } catch {
    // A render must not throw. The effect meets the same fault, and reports it. Until then, what the caller's
    // `fetchOptions` allow is not known, so no poster may be requested with cookies.
    const strict: EngineOptions = { fetchOptions: { credentials: 'omit' } };
    return { player: createHeldPlayer(undefined, strict), src: undefined, options: strict };
  }
}

function createHeldPlayer(src: MaybeSource, options: EngineOptions): Player {
  const player = createPlayerWith(src, options);
  internalsOf(player).hold();
  return player;
}

/** Only what has changed is passed on, so that a render does not undo `player.update` or `player.setSource`. */
function passChanges(own: OwnPlayer, src: MaybeSource, options: EngineOptions): void {
  const internals = internalsOf(own.player);
  const names = Object.keys({ ...own.options, ...options }) as (keyof EngineOptions)[];
  const changes = names.filter((name) => !sameValue(options[name], own.options[name]));
  const changed = Object.fromEntries(changes.map((name) => [name, options[name]]));
  if (!sameValue(src, own.src)) internals.configure(src, { ...internals.options, ...changed });
  else if (changes.length > 0) internals.setOptions({ ...internals.options, ...changed });
  Object.assign(own, { src, options });
}

/** Hiding by Suspense or Activity also cleans effects up, but must not cost the file. Only unmounting releases it. */
function useLifetime(internals: PlayerInternals): void {
  useCommitEffect(() => {
    internals.activate();
    return () => internals.deactivate();
  }, [internals]);

  // This is the one kind of effect that hiding leaves alone.
  useInsertionEffect(() => () => internals.release(), [internals]);

  // Before React had Activity, it skipped that clean-up for a component that was unmounted while it was hidden.
  useEffect(() => ('Activity' in React ? undefined : () => internals.release()), [internals]);
}
