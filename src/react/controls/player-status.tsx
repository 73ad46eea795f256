import type { MouseEvent, ReactElement } from 'react';
import type { PlayerState } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import type { PartProps } from './bar-controls.tsx';
import { useBoxTag } from './box.ts';
import { Icon } from './icon.tsx';

const waitOf = ({ status, buffering }: PlayerState): 'loading' | 'buffering' | undefined =>
  status === 'loading' ? 'loading' : buffering ? 'buffering' : undefined;

/** Not a live region: a feed of players that stall now and then would never stop talking. */
export function Spinner({ player, labels }: PartProps): ReactElement | null {
  const wait = usePlayerState(player, waitOf);
  return wait ? <span className="aik-spinner" role="progressbar" aria-label={labels[wait]} /> : null;
}

/** For a button that goes away once it is pressed. */
export function keepFocusInPlayer({ currentTarget }: MouseEvent): void {
  currentTarget.closest<HTMLElement>('.aik-player')?.focus({ preventScroll: true });
}

export function ErrorNotice({ player, labels }: PartProps): ReactElement {
  const Box = useBoxTag();
  return (
    <Box className="aik-error">
      <span role="alert">{labels.error}</span>{' '}
      <button
        type="button"
        className="aik-button"
        title={labels.retry}
        onClick={(event) => {
          keepFocusInPlayer(event);
          // Another failure shows in the player's state.
          player.load().catch(() => {});
        }}
      >
        <Icon name="retry" />
        <span>{labels.retry}</span>
      </button>
    </Box>
  );
}
