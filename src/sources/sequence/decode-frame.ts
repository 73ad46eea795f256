import { freeBuffers } from '../../base/free-buffers.ts';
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

type Header = StillHeader & { isJpeg: boolean };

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
    const small = header.isJpeg ? await decodeJpegSmall(file, header, target) : undefined;
    const still = small ?? (await decodeStill(file, header));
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
  return isPlain ? { ...header, isJpeg: format === 'jpeg' } : undefined;
}

/** Chromium can decode a JPEG at some eighths of its size, in as little as a third of the time. */
async function decodeJpegSmall(file: Blob, whole: Size, target: Size): Promise<ImageBitmap | undefined> {
  const eighths = Math.ceil(8 * Math.max(target.width / whole.width, target.height / whole.height));
  if (eighths > 6 || !isChromium() || typeof ImageDecoder === 'undefined') return;
  const { buffer } = await readBlob(file);
  const decoder = new ImageDecoder({
    type: 'image/jpeg',
    data: buffer,
    transfer: [buffer],
    desiredWidth: Math.ceil((whole.width * eighths) / 8),
    desiredHeight: Math.ceil((whole.height * eighths) / 8),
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
