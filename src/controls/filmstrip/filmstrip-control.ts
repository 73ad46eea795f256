import type { Player } from '../../player/types.ts';
import { Control } from '../control.ts';
import type { KeyEvent } from '../../canvas/input/events.ts';
import { Cursor, type CursorState } from '../seeking/cursor.ts';

/** The keys and clicks of a list of the frames in play. */
export class FilmstripControl extends Control<CursorState> {
  readonly #cursor: Cursor;

  /** For the list's element. */
  readonly handlers = {
    onKeyDown: (event: KeyEvent): void => this.#cursor.onKeyDown(event, 'back'),
  };

  constructor(player: Player) {
    super({});
    this.#cursor = new Cursor(player, (cursor) => this.setState(cursor));
  }

  choose(position: number): void {
    this.#cursor.seek(position);
  }
}
