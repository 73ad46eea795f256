import { type Player, usePlayerState } from 'animated-image-kit';
import type { ReactNode } from 'react';
import { explainOpenError, explainWarning } from '../shared/explain.ts';

interface GuardedFileProps {
  player: Player;
  name: string;
  children: ReactNode;
}

/** Shows its children and any damage, or else why the player's file cannot be shown safely. */
export function GuardedFile({ player, name, children }: GuardedFileProps) {
  const error = usePlayerState(player, (state) => state.error);
  const warnings = usePlayerState(player, (state) => state.warnings);
  // Only the browser can read such a file, an SVG for one, so the guard never sees its frames.
  const isUnchecked = usePlayerState(player, (state) => state.status === 'fallback');

  if (error || isUnchecked) {
    return (
      <p className="card danger" role="alert" style={{ overflowWrap: 'anywhere' }}>
        {error
          ? explainOpenError(error, name)
          : `“${name}” cannot be checked for flashing, so it is not shown. Convert it to GIF, PNG or WebP first.`}
      </p>
    );
  }
  return (
    <>
      {warnings.map((warning) => (
        <p key={warning} className="card danger">
          {explainWarning(warning)}
        </p>
      ))}
      {children}
    </>
  );
}
