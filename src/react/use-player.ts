import { useState } from 'react';
import { sameValue } from '../base/same-value.ts';
import { createPlayerWith, internalsOf } from '../player/create-player.ts';
import type { EngineOptions } from '../player/options.ts';
import type { Player, PlayerOptions } from '../player/types.ts';
import type { Source } from '../sources/source.ts';
import { useCommitEffect } from './use-commit-effect.ts';

/** One player for the component's life. It loads on mount, and follows changes of `src` and the options. */
export function usePlayer(src?: Source, options: PlayerOptions = {}): Player {
  return useOwnPlayer(src, options);
}

/** @internal */
export function useOwnPlayer(src: Source | undefined, options: EngineOptions): Player {
  const [own] = useState(() => ({ player: createPlayerWith(src, options), src, options }));
  const internals = internalsOf(own.player);

  // Only what has changed is passed on, so that a render does not undo `player.update` or `player.setSource`.
  useCommitEffect(() => {
    const names = Object.keys({ ...own.options, ...options }) as (keyof EngineOptions)[];
    const changes = names.filter((name) => !sameValue(options[name], own.options[name]));
    const isNewSource = !sameValue(src, own.src);
    own.src = src;
    own.options = options;
    if (!isNewSource && changes.length === 0) return;
    const changed = Object.fromEntries(changes.map((name) => [name, options[name]]));
    internals.configure(isNewSource ? src : internals.source, { ...internals.options, ...changed });
  });

  useCommitEffect(() => {
    internals.activate();
    return () => internals.deactivate();
  }, [internals]);

  return own.player;
}
