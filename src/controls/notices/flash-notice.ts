// Says why the flash guard holds the picture. With controls, somebody who has played it anyway is not asked again at each
// pause. Without, the notice's button stays, as the only way to stop the flashing.
import type { Player, PlayerState } from '../../player/types.ts';
import { Control } from '../control.ts';
import type { Attributes } from '../dom/attributes.ts';
import type { ControlEvent } from '../../canvas/input/events.ts';
import { keepFocusInShell } from '../dom/shell-element.ts';
import { togglePlay } from '../playback/actions.ts';
import type { Shell } from '../shell/shell.ts';

export interface FlashNoticeState {
  /** Whether the animation has been played since it was found to flash. */
  wasPlayedAnyway: boolean;
}

export interface FlashNoticeMarkup {
  attributes: Attributes;
  alert?: string;
  buttonText: string;
}

const isFlashing = ({ status, flashing }: PlayerState): boolean => status === 'ready' && flashing === true;

export class FlashNoticeControl extends Control<FlashNoticeState> {
  readonly #player: Player;

  constructor(player: Player) {
    super({ wasPlayedAnyway: false });
    this.#player = player;
  }

  connect(): () => void {
    const follow = (state: PlayerState): void => {
      if (!isFlashing(state)) this.setState({ wasPlayedAnyway: false });
      else if (state.playing) this.setState({ wasPlayedAnyway: true });
    };
    follow(this.#player.getState());
    return this.#player.subscribe(follow);
  }
}

export function describeFlashNotice(
  state: PlayerState,
  { wasPlayedAnyway }: FlashNoticeState,
  { labels, hasControls }: Shell,
): FlashNoticeMarkup | undefined {
  if (!isFlashing(state)) return;
  const isAnswered = state.playing || wasPlayedAnyway;
  if (hasControls && isAnswered) return;
  if (state.playing) return { attributes: { className: 'aik-flash-pause' }, buttonText: labels.pause };
  return { attributes: { className: 'aik-flash-notice' }, alert: labels.flashNotice, buttonText: labels.playAnyway };
}

export function onFlashButtonClick(event: ControlEvent, { player, hasControls }: Shell): void {
  // In a link, it must not also leave the page.
  event.preventDefault();
  if (hasControls) keepFocusInShell(event);
  togglePlay(player);
}
