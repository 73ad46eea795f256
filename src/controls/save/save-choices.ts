import type { PlayerState } from '../../player/types.ts';
import type { Shell } from '../shell/shell.ts';
import { videoOf } from './save.ts';

export type SaveChoice = 'saveFile' | 'saveFrame';

export function saveChoices({ status, format }: PlayerState, { player, hidden }: Shell): SaveChoice[] {
  // A sprite sheet, a sequence and a custom source have frames but no file. Until one has loaded, that is not known.
  const hasOnlyFrames = status === 'ready' && format === undefined && !videoOf(player);
  const choices: SaveChoice[] = hasOnlyFrames ? ['saveFrame'] : ['saveFile', 'saveFrame'];
  return choices.filter((choice) => !hidden.includes(choice));
}
