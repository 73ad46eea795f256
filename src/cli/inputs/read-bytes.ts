import { createReadStream, readFileSync, statSync } from 'node:fs';
import { detectFormat } from '../../codec/index.ts';
import { badCommand } from '../errors/failure.ts';
import { STANDARD_STREAM, type Host } from '../host.ts';

/** The library opens no more than this. */
const MOST_BYTES = 512 * 2 ** 20;
/** `detectFormat` looks no further than this. */
const HEAD_BYTES = 256;

export interface Contents {
  bytes: Buffer;
  /** False for a pipe, which can be read only once. */
  isFile: boolean;
}

/** Reads a file or standard input. Of what is no image, it may give only the start. */
export async function readBytes(path: string, host: Host): Promise<Contents> {
  if (path === STANDARD_STREAM) {
    const stdin = host.stdin();
    if (stdin.isTTY) throw badCommand("Standard input is a terminal. Pipe an image in, or give a file's name.");
    return { bytes: await readStream(stdin), isFile: false };
  }
  const stats = statSync(path);
  if (stats.isDirectory()) throw new Error('This is a folder. Name its files, as in frames/*.png.');
  const isFile = stats.isFile();
  const fitsMemory = isFile && stats.size <= MOST_BYTES;
  return { bytes: fitsMemory ? readFileSync(path) : await readStream(createReadStream(path)), isFile };
}

/** A stream may be a long video, or have no end. */
async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    length += chunk.length;
    const isNoImage = chunks[0].length >= HEAD_BYTES && !detectFormat(chunks[0]);
    if (isNoImage) break;
    if (length > MOST_BYTES) throw new Error('The file is over the limit of 512 MiB. Use a smaller image.');
  }
  return Buffer.concat(chunks);
}
