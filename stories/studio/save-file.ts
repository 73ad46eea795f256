import { detectFormat } from 'animated-image-kit/codec';
import { findFlash, ImageFrames } from 'animated-image-kit/edit';
import type { EncodeFormat, EncodeProgress, Flash, Preset, Size } from 'animated-image-kit/edit';
import { encodeVideo } from 'animated-image-kit/video';
import { isVideo, type FileFormat } from '../shared/file-format.ts';
import { openFile, type Opened } from './open-file.ts';
import { withoutMetadata } from './without-metadata.ts';

/** What is to be saved. */
export interface Work {
  opened: Opened;
  /** The frames as edited. */
  frames: ImageFrames;
  isEdited: boolean;
}

export interface FileSettings {
  format: FileFormat;
  quality?: number;
  targetBytes?: number;
}

export interface Job {
  signal: AbortSignal;
  onProgress: (progress: EncodeProgress) => void;
}

export interface Saved {
  file: File;
  /** Where the frames lie, if the file is a sprite sheet. */
  atlas?: File;
  flash: Flash | undefined;
  /** What was given up, in sentences. */
  changes: string[];
}

export async function saveFile(work: Work, settings: FileSettings, job: Job): Promise<Saved> {
  const { opened, frames } = work;
  const file = toFile(await encode(work, settings, job), `${stemOf(opened)}-edited`, settings.format);
  const { flash, frameCount, size } = await inspect(file, job.signal);
  // Fitting a size or a high speed leaves frames out, and equal ones are merged.
  const changes = frameCount < frames.length ? [`It has ${frameCount} of the ${frames.length} frames.`] : [];
  const isOdd = frames.width % 2 === 1 || frames.height % 2 === 1;
  if (isOdd && size === sizeOf(evenSize(frames))) changes.push(`It is ${size}, as this format needs even sides.`);
  return { file, flash, changes };
}

export async function saveForChat({ opened, frames }: Work, preset: Preset, job: Job): Promise<Saved> {
  const changes: string[] = [];
  const bytes = await frames.encode({ ...job, preset, onCompromise: ({ message }) => changes.push(message) });
  const file = toFile(bytes, `${stemOf(opened)}-${preset}`, detectFormat(bytes) ?? 'webm');
  const { flash } = await inspect(file, job.signal);
  return { file, flash, changes };
}

export async function saveSheet({ opened, frames }: Work, { signal }: Job): Promise<Saved> {
  const name = `${stemOf(opened)}-sheet`;
  const { image, atlas } = await frames.toSpriteSheet({ signal });
  // A list encodes in a worker, which keeps the page free.
  const sheet = new ImageFrames();
  sheet.add(image);
  const file = toFile(await sheet.encode({ format: 'png', signal }), name, 'png');
  const json = JSON.stringify({ ...atlas, meta: { ...atlas.meta, image: file.name } }, undefined, 2);
  return {
    file,
    atlas: new File([json], `${name}.json`, { type: 'application/json' }),
    flash: await findFlash(frames, { signal }),
    changes: [],
  };
}

async function encode({ opened, frames, isEdited }: Work, settings: FileSettings, job: Job): Promise<BlobPart> {
  const { format, quality, targetBytes } = settings;
  const bare = !isEdited && format === opened.format ? await withoutMetadata(opened.file, format) : undefined;
  const bareWillDo = bare && bare.size <= (targetBytes ?? Infinity);
  // A PNG may shrink with no loss. Otherwise a file that will do is left alone, unless a quality is asked for.
  const mayShrink = format === 'png' && targetBytes === undefined;
  if (bareWillDo && quality === undefined && !mayShrink) return bare;
  const bytes = await (isVideo(format)
    ? encodeVideo(frames, { ...job, format, quality })
    : frames.encode({ ...job, format: format as EncodeFormat, quality, targetBytes }));
  return bareWillDo && bare.size <= bytes.length ? bare : bytes;
}

/** The file itself is judged, since it may be faster than the preview, or have fewer frames. */
async function inspect(file: File, signal: AbortSignal) {
  const { frames, close } = await openFile(file, signal);
  const flash = await findFlash(frames, { signal }).finally(close);
  return { flash, frameCount: frames.length, size: sizeOf(frames) };
}

const evenSize = ({ width, height }: Size) => ({ width: width + (width % 2), height: height + (height % 2) });
const sizeOf = ({ width, height }: Size) => `${width} × ${height}`;

const stemOf = ({ file }: Opened) => file.name.replace(/\.\w+$/, '');

function toFile(contents: BlobPart, stem: string, format: FileFormat): File {
  return new File([contents], `${stem}.${format}`, { type: `${isVideo(format) ? 'video' : 'image'}/${format}` });
}
