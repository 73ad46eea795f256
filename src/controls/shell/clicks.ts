// Markdown's images are often in a link. A click on the picture then belongs to the link, and one on a control to the player.
import { ancestorsOf } from '../../canvas/dom.ts';
import type { ControlEvent } from '../../canvas/input/events.ts';
import { togglePlay } from '../playback/actions.ts';
import type { Shell } from './shell.ts';

function isInLink({ currentTarget }: ControlEvent): boolean {
  return ancestorsOf(currentTarget as Element).some((ancestor) => ancestor.matches('a[href]'));
}

export function onPictureClick(
  event: ControlEvent,
  { player, hasControls }: Pick<Shell, 'player' | 'hasControls'>,
): void {
  if (hasControls && !isInLink(event)) togglePlay(player);
}

export function onFooterClick(event: ControlEvent): void {
  if (isInLink(event)) event.preventDefault();
}
