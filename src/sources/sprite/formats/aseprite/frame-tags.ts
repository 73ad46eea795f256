import type { Direction } from '../../../../base/play-order.ts';
import type { ListedTag } from '../atlas-file.ts';
import { badAtlas, isAbsent, isObject, quote, readName, readWhole, within, type JsonObject } from '../values.ts';

export interface FrameTag extends ListedTag {
  frames: { from: number; to: number };
}

const DIRECTIONS: Record<string, Direction> = {
  forward: 'normal',
  reverse: 'reverse',
  pingpong: 'alternate',
  pingpongreverse: 'alternate-reverse',
};

/** Reads `meta.frameTags`. */
export function readFrameTags(list: unknown): FrameTag[] {
  return Array.isArray(list) ? list.map((json) => readFrameTag(isObject(json) ? json : {})) : [];
}

function readFrameTag(json: JsonObject): FrameTag {
  const name = readName(json.name) ?? '';
  const owner = within('tag', name);
  const whole = (key: string): number => readWhole(json[key], `${owner} ${key}`);
  const [from, to] = [whole('from'), whole('to')];
  if (to < from) throw badAtlas(`${owner} the last frame, ${to}, comes before the first, ${from}`);

  const word = (readName(json.direction) ?? 'forward').toLowerCase().replace(/[\s_-]/g, '');
  if (!Object.hasOwn(DIRECTIONS, word)) {
    throw badAtlas(
      `${owner} direction is ${quote(json.direction)}, not forward, reverse, pingpong or pingpong_reverse`,
    );
  }
  return {
    name,
    frames: { from, to },
    direction: DIRECTIONS[word],
    loopCount: isAbsent(json.repeat) ? undefined : whole('repeat'),
  };
}
