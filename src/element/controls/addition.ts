import type { ControlLabels } from '../../controls/labels.ts';
import type { Player } from '../../player/types.ts';

/** What the parts of an element's controls share. */
export interface Context {
  readonly player: Player;
  readonly shell: HTMLElement;
  /** In the shell while there are controls. It holds the `bar`. */
  readonly footer: HTMLElement;
  /** Holds the small button, or the parts of the whole bar. */
  readonly bar: HTMLElement;
  hasControls: boolean;
  labels?: Partial<ControlLabels>;
}

/** A part of the controls whose code and CSS load only where it is used. */
export interface Addition {
  readonly css: string;
  render(): void;
  /** Takes away what it has rendered. */
  stop(): void;
}
