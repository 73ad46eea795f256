import { GifReader } from 'omggif';
import { lettersOf } from './pictures.ts';

const CLEARS_AFTERWARDS = 2;
const RESTORES_AFTERWARDS = 3;

/** The frames of a GIF as omggif composes them, so that our own reader is no witness for our writer. */
export async function readGif(file) {
  const reader = new GifReader(file instanceof Blob ? new Uint8Array(await file.arrayBuffer()) : file);
  const { width, height } = reader;
  const canvas = new Uint8ClampedArray(width * height * 4);
  return Array.from({ length: reader.numFrames() }, (_, index) => {
    const patch = reader.frameInfo(index);
    const before = canvas.slice();
    reader.decodeAndBlitFrameRGBA(index, canvas);
    const frame = { width, height, data: canvas.slice(), duration: patch.delay * 10 };
    for (let y = patch.y; patch.disposal === CLEARS_AFTERWARDS && y < patch.y + patch.height; y++) {
      canvas.fill(0, (y * width + patch.x) * 4, (y * width + patch.x + patch.width) * 4);
    }
    if (patch.disposal === RESTORES_AFTERWARDS) canvas.set(before);
    return frame;
  });
}

export const filmOfGif = async (file) => (await readGif(file)).map(lettersOf);
