import { type RefObject, useState } from 'react';
import type { Size } from '../../../base/pixel-types.ts';
import { type Fullscreen, watchFullscreen } from '../../../controls/shell/fullscreen.ts';
import { AMPLE_ROOM, type Room, watchRoom } from '../../../controls/shell/room.ts';
import { useCommitEffect } from '../../use-commit-effect.ts';

/** What the page tells a shell about its element. `tag` changes whenever that is replaced. */
export function useSurroundings(
  root: RefObject<HTMLElement | null>,
  tag: string,
  picture: Size,
): { room: Room; fullscreen: Fullscreen } {
  const [room, setRoom] = useState(AMPLE_ROOM);
  const [fullscreen, setFullscreen] = useState<Fullscreen>('unavailable');
  const ratio = picture.width / picture.height;
  useCommitEffect(() => {
    if (root.current) return watchRoom(root.current, ratio, room, setRoom);
  }, [root, tag, ratio, room]);
  useCommitEffect(() => {
    if (root.current) return watchFullscreen(root.current, setFullscreen);
  }, [root, tag]);
  return { room, fullscreen };
}
