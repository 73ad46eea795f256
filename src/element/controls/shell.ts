import { AMPLE_ROOM } from '../../controls/shell/room.ts';
import { readSettings } from '../../controls/shell/settings.ts';
import type { Shell } from '../../controls/shell/shell.ts';
import type { Context } from './addition.ts';

/** What the controls' descriptions follow from, as long as nothing is known of the room. */
export function plainShell({ player, hasControls, labels }: Context): Shell {
  return { player, ...readSettings({ controls: hasControls, labels }), room: AMPLE_ROOM, fullscreen: 'unavailable' };
}
