import { boxAt } from '../../codec/formats/avif/avif-boxes.ts';
import type { ReadBytes } from './file-bytes.ts';

/** Whether a file is shorter than its outermost parts say. The demuxer takes that for its end. */
export async function isCutShort(read: ReadBytes, isMp4: boolean): Promise<boolean> {
  for (let at = 0; ;) {
    const head = await read(at, at + 16);
    const length = isMp4 ? boxAt(head, 0)?.end : elementLength(head);
    if (!length || length === Infinity) return false;
    at += length;
    if ((await read(at - 1, at)).length === 0) return true;
  }
}

/** Of Matroska's header or segment, whose ids have four bytes. A recorder may leave the length open. */
function elementLength(head: Uint8Array): number | undefined {
  if (!/^(26,69,223,163|24,83,128,103)$/.test(head.subarray(0, 4).join())) return;
  const count = Math.clz32(head[4]) - 23;
  const digits = [head[4] & (255 >> count), ...head.subarray(5, 4 + count)];
  const isOpen = digits.every((digit, at) => digit === (at === 0 ? 255 >> count : 255));
  return isOpen ? Infinity : 4 + count + digits.reduce((value, digit) => value * 256 + digit);
}
