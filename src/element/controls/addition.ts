import type { Shell } from '../../controls/shell/shell.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import type { Child } from '../markup/render.ts';

/** A part of the controls whose code and CSS load only where it is used. */
export interface Addition {
  readonly css: string;
  /** What it knows of the shell. */
  readonly surroundings?: Partial<Shell>;
  describe(state: PlayerState, shell: Shell): Child[];
  stop(): void;
}

/** What an addition is made with. */
export interface AdditionContext {
  player: Player;
  element: HTMLElement;
  getShell(): Shell;
  /** Has the controls described and rendered anew. */
  refresh(): void;
}
