import { findFlash, ImageFrames, type EncodeFormat, type EncodeProgress, type Flash } from 'animated-image-kit/edit';
import { encodeVideo } from 'animated-image-kit/video';
import { isVideo, type FileFormat, type Opened } from './open-file.ts';
import { withoutMetadata } from './without-metadata.ts';

export interface SaveRequest {
  opened: Opened;
  /** The frames as edited. */
  frames: ImageFrames;
  isEdited: boolean;
  format: FileFormat;
  quality?: number;
  targetBytes?: number;
}

export interface Saved {
  file: File;
  flash: Flash | undefined;
  /** Fitting a size or a high speed leaves frames out, and equal ones are merged. */
  frameCount: number;
}

/** Makes the file to download. `onProgress` gets a share from 0 to 1. */
export async function saveFile(
  request: SaveRequest,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Saved> {
  const { opened, format } = request;
  const contents = await encode(request, signal, onProgress);
  // An image itself is judged, since fitting it or speeding it up may have left frames out.
  const saved = isVideo(format) ? request.frames : await ImageFrames.load(contents, { signal });
  const flash = await findFlash(saved, { signal });
  const name = `${opened.file.name.replace(/\.\w+$/, '')}-edited.${format}`;
  const type = `${isVideo(format) ? 'video' : 'image'}/${format}`;
  return {
    file: new File([contents], name, { type }),
    flash,
    frameCount: saved.length,
  };
}

async function encode(request: SaveRequest, signal: AbortSignal, onProgress: (share: number) => void): Promise<Blob> {
  const { opened, frames, isEdited, format, quality, targetBytes } = request;
  const bare = !isEdited && format === opened.format ? await withoutMetadata(opened.file, format) : undefined;
  const bareWillDo = bare && bare.size <= (targetBytes ?? Infinity);
  // A PNG may shrink with no loss. Otherwise a file that will do is left alone, unless a quality is asked for.
  const mayShrink = format === 'png' && targetBytes === undefined;
  if (bareWillDo && quality === undefined && !mayShrink) return bare;
  const options = {
    quality,
    signal,
    onProgress: (progress: EncodeProgress) => onProgress(progress.frames / frames.length),
  };
  const bytes = await (isVideo(format)
    ? encodeVideo(frames, { ...options, format })
    : frames.encode({ ...options, format: format as EncodeFormat, targetBytes }));
  return bareWillDo && bare.size <= bytes.length ? bare : new Blob([bytes]);
}
