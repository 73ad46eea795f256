import type { Source } from 'animated-image-kit';
import { detectFormat, type ImageFormat } from 'animated-image-kit/codec';
import { video } from 'animated-image-kit/video';

/** QuickTime counts as `'mp4'`, and Matroska as `'webm'`. */
export type FileFormat = ImageFormat | 'mp4' | 'webm';

export const isVideo = (format: FileFormat | undefined) => format === 'mp4' || format === 'webm';

/** The format as a file's bytes tell it, whatever its name says. Undefined if it is none that can be read. */
export async function formatOf(file: Blob): Promise<FileFormat | undefined> {
  const head = await file.slice(0, 256).arrayBuffer();
  return detectFormat(head) ?? videoFormatOf(head);
}

/** What a player takes, for an image and for a video alike. A file that is neither gets its error from the player. */
export async function sourceOf(file: Blob): Promise<Source> {
  const format = await formatOf(file).catch(() => undefined);
  return isVideo(format) ? video(file) : file;
}

function videoFormatOf(head: ArrayBuffer): FileFormat | undefined {
  const start = String.fromCharCode(...new Uint8Array(head));
  if (start.startsWith('\x1aE\xdf\xa3')) return 'webm';
  // A HEIC photograph starts as an MP4 does.
  if (/^.{4}ftyp(?!he[iv]|m[is]f1)/s.test(start)) return 'mp4';
}
