import { freeBuffers } from '../../base/free-buffers.ts';
import type { ImageFormat } from '../../base/image-types.ts';
import { checkLimit, checkPixelLimit, resolveLimits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import type { Size } from '../../base/pixel-types.ts';
import { readBlob } from '../../base/read-file.ts';
import { detectFormat } from '../../codec/decode/detect-format.ts';
import { decodeStill, inTurn, isChromium, toSizedBitmap } from '../file/decode-still.ts';
import { readStillHeader, type StillHeader } from '../file/still-header.ts';
import type { LoadContext } from '../still/fetch-image.ts';
import type { StillImage } from '../still/still-image.ts';
import { scaled, type Scale, type ScaledFrame } from './framed-picture.ts';

type Header = StillHeader & { format: ImageFormat };

/** A file is decoded many times, and read for its header once. */
const headers = /* @__PURE__ */ new WeakMap<Blob, Header | undefined>();

/** Decodes one image of a sequence at a scale, which is never above 1. */
export async function decodeFrame(image: StillImage, scale: Scale, context: LoadContext): Promise<ScaledFrame> {
  const frame = image instanceof Blob ? await decodePlainStill(image, scale, context) : undefined;
  if (frame) return frame;

  const { loadImage } = await loadCode(() => import('../still/load-image.ts'));
  const full = await loadImage(image, context);
  const size = { width: full.width, height: full.height };
  return { size, bitmap: await toSizedBitmap(full, scaled(size, scale)) };
}

/** The quick way, for a whole file that the browser reads. */
async function decodePlainStill(file: Blob, scale: Scale, context: LoadContext): Promise<ScaledFrame | undefined> {
  const limits = resolveLimits(context.limits);
  checkLimit(limits, 'maxBytes', file.size, `The file has ${file.size} bytes`);
  if (!headers.has(file)) headers.set(file, await headerOf(file));
  const header = headers.get(file);
  if (!header) return;
  checkPixelLimit(limits, header);

  const target = scaled(header, scale);
  const bitmap = await inTurn(header, async () => {
    const still = (await decodeNearSize(file, header, target)) ?? (await decodeStill(file, header));
    return still && toSizedBitmap(still, target);
  });
  return bitmap && { bitmap, size: { width: header.width, height: header.height } };
}

async function headerOf(file: Blob): Promise<Header | undefined> {
  const bytes = await readBlob(file);
  const format = detectFormat(bytes);
  const header = format && readStillHeader(format, bytes);
  const isPlain = typeof header === 'object' && header.isWhole(bytes);
  freeBuffers([bytes.buffer]);
  return isPlain ? { ...header, format: format! } : undefined;
}

/**
 * Uses an `ImageDecoder` where that pays. Chromium decodes a JPEG at some eighths of its size, in as little as a third of
 * the time. Firefox has no other way that neither blocks the page nor leaves each picture in its cache.
 */
async function decodeNearSize(file: Blob, header: Header, target: Size): Promise<ImageBitmap | undefined> {
  const eighths = Math.ceil(8 * Math.max(target.width / header.width, target.height / header.height));
  const pays = !isChromium() || (header.format === 'jpeg' && eighths <= 6);
  if (!pays || typeof ImageDecoder === 'undefined') return;
  const size = isChromium()
    ? { width: Math.ceil((header.width * eighths) / 8), height: Math.ceil((header.height * eighths) / 8) }
    : target;
  const { buffer } = await readBlob(file);
  const type = `image/${header.format}`;
  const decoder = new ImageDecoder({
    type,
    data: buffer,
    transfer: [buffer],
    desiredWidth: size.width,
    desiredHeight: size.height,
  });
  try {
    const { image } = await decoder.decode();
    return await createImageBitmap(image).finally(() => image.close());
  } catch {
    // The usual way can tell what is wrong with it.
    return;
  } finally {
    decoder.close();
  }
}
