import * as React from 'react';
import { useEffect, useInsertionEffect, useRef } from 'react';
import { OwnedPlayer, type PlayerProps } from '../player/owned-player.ts';
import { withMistakeWarning } from '../view/props/development-warnings.ts';
import { useCommitEffect } from './use-commit-effect.ts';

/** A player for the component's life, which is made once it `isNeeded`. `mistake` tells of a bad prop that is no option. */
export function useOwnedPlayer({ src, options }: PlayerProps, isNeeded: boolean, mistake?: Error): OwnedPlayer | null {
  const props = { src, options: withMistakeWarning(options) };
  const made = useRef<OwnedPlayer | null>(null);
  if (isNeeded) made.current ??= new OwnedPlayer(props);
  const player = made.current;

  useCommitEffect(() => player?.follow(props, mistake));
  useCommitEffect(() => player?.show(), [player]);
  // Hiding by Suspense or Activity must not cost the file, and this is the one kind of effect that it leaves alone.
  useInsertionEffect(() => () => player?.release(), [player]);
  // Before React had Activity, it skipped that clean-up for a component that was unmounted while it was hidden.
  useEffect(() => ('Activity' in React ? undefined : () => player?.release()), [player]);
  return player;
}
