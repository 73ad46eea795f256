import { checkNames, type Names } from '../../../../base/options/check-names.ts';
import { concatBytes } from '../../../../base/concat-bytes.ts';
import { checkChoice, checkInteger, checkNumber } from '../../../../base/options/check-option.ts';
import { checkPalette } from '../../../../pixels/buffers/indexed.ts';
import { lzwEncode } from '../../../parts/lzw/lzw-encode.ts';
import { decodeStoredText } from '../../../parts/metadata/stored-text.ts';
import {
  applicationBytes,
  bitsFor,
  checkHeader,
  commentBytes,
  extensionBytes,
  frameBytes,
  headerBytes,
} from './block-bytes.ts';
import type { GifBlock, GifFile, GifFrameBlock } from './gif-file.ts';
import { COMMENT_LABEL, MAX_FIELD, TRAILER, interlacedRows } from './syntax.ts';

const FIELDS: Names<GifFile> = {
  width: true,
  height: true,
  palette: true,
  backgroundIndex: true,
  pixelAspect: true,
  loopCount: true,
  blocks: true,
  warnings: true,
};

/** Writes blocks as they are given, with no optimising. `writeGif(parseGif(bytes))` shows what `bytes` shows. */
export function writeGif(file: GifFile): Uint8Array<ArrayBuffer> {
  if (!Array.isArray(file?.blocks)) throw new TypeError('Expected { width, height, blocks }, as parseGif gives.');
  checkNames('a GIF', file, FIELDS);
  checkInteger('width', file.width ?? null, 0, Infinity);
  checkInteger('height', file.height ?? null, 0, Infinity);
  checkInteger('loopCount', file.loopCount, 0, Infinity);
  checkHeader(file);
  checkInteger('backgroundIndex', file.backgroundIndex, 0, 255);
  checkInteger('pixelAspect', file.pixelAspect, 0, 255);
  if (file.palette) checkPalette(file.palette);
  if (!file.blocks.some((block) => block?.type === 'frame')) {
    throw new RangeError("A GIF needs a frame. Add a block whose type is 'frame'.");
  }
  const blocks = Array.from(file.blocks, (block, index) => blockBytes(block, `blocks[${index}]`, file));
  return concatBytes([headerBytes(file), ...blocks, Uint8Array.of(TRAILER)]);
}

function blockBytes(block: GifBlock, name: string, file: GifFile): Uint8Array {
  checkChoice(`${name}.type`, block?.type ?? null, ['frame', 'comment', 'application', 'extension']);
  if (block.type === 'frame') {
    checkFrame(block, name);
    return compressFrame(block, block.palette ?? file.palette);
  }
  if (block.type === 'comment') {
    if (typeof block.text !== 'string') throw new TypeError(`${name}.text must be a string.`);
    const { text, bytes } = block;
    const isAsStored = bytes instanceof Uint8Array && decodeStoredText(bytes) === text;
    return isAsStored ? extensionBytes(COMMENT_LABEL, [bytes]) : commentBytes(text);
  }
  if (!Array.isArray(block.data) || !block.data.every(ArrayBuffer.isView)) {
    throw new TypeError(`${name}.data must be an array of Uint8Array.`);
  }
  if (block.type === 'extension') {
    checkInteger(`${name}.label`, block.label ?? null, 0, 255);
    return extensionBytes(block.label, block.data);
  }
  if (block.identifier?.length !== 11 || /[\u0100-\uffff]/.test(block.identifier)) {
    throw new RangeError(`${name}.identifier must be 11 Latin-1 characters, as in 'ICCRGBG1012'.`);
  }
  return applicationBytes(block.identifier, block.data);
}

function checkFrame(frame: GifFrameBlock, name: string): void {
  const { x = 0, y = 0, width, height, indexes } = frame;
  for (const [field, value] of Object.entries({ x, y, width, height })) {
    checkInteger(`${name}.${field}`, value ?? null, 0, MAX_FIELD);
  }
  checkInteger(`${name}.transparentIndex`, frame.transparentIndex, 0, 255);
  checkNumber(`${name}.storedDuration`, frame.storedDuration, 0, MAX_FIELD * 10);
  checkChoice(`${name}.dispose`, frame.dispose, ['none', 'background', 'previous']);
  if (frame.palette) checkPalette(frame.palette);
  if (!ArrayBuffer.isView(indexes) || indexes.BYTES_PER_ELEMENT !== 1) {
    throw new TypeError(`${name}.indexes must be a Uint8Array.`);
  }
  if (indexes.length !== width * height) {
    throw new RangeError(
      `${name} is ${width}×${height}, which takes ${width * height} indexes, not ${indexes.length}.`,
    );
  }
}

function compressFrame(frame: GifFrameBlock, palette: Uint8Array | undefined): Uint8Array {
  const { width, height, indexes } = frame;
  let stored = indexes;
  if (frame.interlaced) {
    stored = new Uint8Array(indexes.length);
    interlacedRows(height).forEach((row, at) =>
      stored.set(indexes.subarray(row * width, (row + 1) * width), at * width),
    );
  }
  // Real files hold indexes beyond their table, and those are kept too.
  let usedBits = palette ? palette.length / 4 - 1 : 0;
  for (let at = 0; at < indexes.length; at++) usedBits |= indexes[at];
  const minCodeSize = Math.max(bitsFor(usedBits + 1), 2);
  return frameBytes(frame, minCodeSize, lzwEncode(stored, { variant: 'gif', minCodeSize }));
}
