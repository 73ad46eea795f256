import { detectFormat, type ImageFormat } from 'animated-image-kit/codec';
import { ImageFrames } from 'animated-image-kit/edit';
import { openVideo } from 'animated-image-kit/video';

export type FileFormat = ImageFormat | 'mp4' | 'webm';

export const isVideo = (format: FileFormat | undefined) => format === 'mp4' || format === 'webm';

/** A file, ready to edit. */
export interface Opened {
  file: File;
  /** As its bytes tell it, whatever its name says. */
  format: FileFormat;
  frames: ImageFrames;
  /** What the user should know of it. */
  notice?: string;
  close(): void;
}

/** A larger video is shrunk as it is opened, so that its edits still play smoothly. */
const LONGEST_SIDE = 960;

export async function openFile(file: File, signal: AbortSignal): Promise<Opened> {
  const head = await file.slice(0, 256).arrayBuffer();
  const format = detectFormat(head) ?? videoFormatOf(head);
  if (isVideo(format)) return { file, format, ...(await openClip(file)) };
  const frames = await ImageFrames.load(file, { signal });
  return { file, format: format!, frames, notice: frames.warnings[0], close() {} };
}

function videoFormatOf(head: ArrayBuffer): FileFormat | undefined {
  const start = String.fromCharCode(...new Uint8Array(head));
  if (start.startsWith('\x1aE\xdf\xa3')) return 'webm';
  if (/^.{4}ftyp(?!hei|m[is]f1)/s.test(start)) return 'mp4';
}

async function openClip(file: File): Promise<Pick<Opened, 'frames' | 'notice' | 'close'>> {
  let clip = await openVideo(file);
  const scale = LONGEST_SIDE / Math.max(clip.width, clip.height);
  if (scale < 1) {
    clip.close();
    clip = await openVideo(file, { width: Math.round(clip.width * scale) });
  }
  const shrunk = scale < 1 ? `The video is edited at ${clip.width} × ${clip.height}.` : undefined;
  return { frames: await ImageFrames.load(clip), notice: clip.warnings[0] ?? shrunk, close: () => clip.close() };
}
