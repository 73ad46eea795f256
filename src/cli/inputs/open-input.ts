import { detectFormat, openImage, type OpenedImage } from '../../codec/index.ts';
import { blame } from '../errors/explain.ts';
import { isVideo, videoAsInput } from '../errors/video.ts';
import { STANDARD_STREAM, type Host } from '../host.ts';
import { readBytes } from './read-bytes.ts';

/** An image, and where it came from. */
export interface Input {
  /** What messages call it. */
  name: string;
  /** In bytes. */
  size: number;
  /** Whether it can be opened again. */
  isFile: boolean;
  image: OpenedImage;
}

/** Reads a file or standard input. It decodes no pixels. */
export async function openInput(path: string, host: Host): Promise<Input> {
  const name = path === STANDARD_STREAM ? 'standard input' : path;
  try {
    const { bytes, isFile } = await readBytes(path, host);
    if (!detectFormat(bytes) && isVideo(path, bytes)) throw videoAsInput(name, path, host.args);
    return { name, size: bytes.length, isFile, image: await openImage(bytes) };
  } catch (error) {
    throw blame(name, error);
  }
}

/** The damage that an image has survived. Decoding its frames may find more. */
export function warningsOf({ name, image }: Input): string[] {
  return image.warnings.map((warning) => `${name}: ${warning}`);
}
