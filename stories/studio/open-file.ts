import { ImageFrames } from 'animated-image-kit/edit';
import { openVideo } from 'animated-image-kit/video';
import { explainWarning } from '../shared/explain.ts';
import { formatOf, isVideo, type FileFormat } from '../shared/file-format.ts';

/** A file, ready to edit. */
export interface Opened {
  file: File;
  format: FileFormat;
  frames: ImageFrames;
  hasSound: boolean;
  /** What the user should know of it. */
  notices: string[];
  close(): void;
}

/** A larger video is shrunk as it is opened, so that its edits still play smoothly. */
const LONGEST_SIDE = 960;

export async function openFile(file: File, signal?: AbortSignal): Promise<Opened> {
  const format = await formatOf(file);
  if (isVideo(format)) return { file, format, ...(await openClip(file)) };
  const frames = await ImageFrames.load(file, { signal });
  const notices = frames.warnings.slice(0, 1).map(explainWarning);
  return { file, format: format!, frames, hasSound: false, notices, close() {} };
}

async function openClip(file: File): Promise<Omit<Opened, 'file' | 'format'>> {
  let clip = await openVideo(file);
  const notices = clip.warnings.map(explainWarning);
  const scale = LONGEST_SIDE / Math.max(clip.width, clip.height);
  if (scale < 1) {
    clip.close();
    clip = await openVideo(file, { width: Math.round(clip.width * scale) });
    notices.push(`The video is edited at ${clip.width} × ${clip.height}.`);
  }
  return { frames: await ImageFrames.load(clip), hasSound: clip.hasSound, notices, close: () => clip.close() };
}
