import { loadCode } from '../../../base/load-code.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import type { LoadWasm } from '../../../base/wasm.ts';
import { createPaintBgra, type PaintBgra } from '../../../kernels/bgra/bgra.ts';
import type { Placement } from '../../../pixels/buffers/blend-words.ts';
import {
  type BrowserAlpha,
  decodeInBrowser,
  probeBrowserAlpha,
  takePixels,
} from '../../parts/reading/browser-decoder.ts';
import { paintBgraFrame, paintPixels } from './webp-paint.ts';
import type { Sheet } from './webp-sheet.ts';

/** A decoded picture, which is used once: taken, painted or closed. */
export interface Decoded {
  take(): Pixels | Promise<Pixels>;
  paint(canvas: Pixels, placement: Placement): void | Promise<void>;
  close(): void;
}

export interface StillDecoder {
  /** Decodes a still WebP. Undefined if it is damaged. */
  decode(file: Uint8Array): Promise<Decoded | undefined>;
  /** Decodes the patches of a sheet, or none if one is damaged. Only a decoder that works off this thread has it. */
  decodeSheet?(sheet: Sheet): Promise<Decoded[] | undefined>;
}

/**
 * The browser's own libwebp is quicker than ours and costs no download, so it serves where its pixels are exact.
 * Where they are premultiplied, it serves only if WebAssembly cannot.
 */
export async function chooseStillDecoder(loadWasm: LoadWasm): Promise<StillDecoder> {
  const alpha = await probeBrowserAlpha();
  if (alpha === 'straight') return browserDecoder(alpha, await loadPaintKernel(loadWasm));
  try {
    const [module, { decodeWithLibwebp }] = await Promise.all([
      loadWasm('webp'),
      loadCode(() => import('./libwebp-decoder.ts')),
    ]);
    const decode = async (file: Uint8Array) => {
      const pixels = await decodeWithLibwebp(module, file);
      return pixels && fromPixels(pixels);
    };
    return { decode };
  } catch (error) {
    if (!alpha) throw error;
    return browserDecoder(alpha);
  }
}

let paintKernel: PaintBgra | undefined;

/** Without it, JavaScript paints. */
async function loadPaintKernel(loadWasm: LoadWasm): Promise<PaintBgra | undefined> {
  const module = await loadWasm('bgra').catch(() => undefined);
  return module && (paintKernel ??= createPaintBgra(module));
}

function browserDecoder(alpha: BrowserAlpha, kernel?: PaintBgra): StillDecoder {
  return {
    decode: (file) =>
      decodeInBrowser(file, 'image/webp').then(
        (frame) => fromFrame(frame, alpha, kernel),
        () => undefined,
      ),
    decodeSheet: (sheet) =>
      cutSheet(sheet).then(
        (frames) => frames.map((frame) => fromFrame(frame, alpha, kernel)),
        () => undefined,
      ),
  };
}

/** The frames share the sheet's memory. */
async function cutSheet({ file, rects }: Sheet): Promise<VideoFrame[]> {
  const whole = await decodeInBrowser(file, 'image/webp', rects.length - 1);
  try {
    return rects.map((visibleRect) => new VideoFrame(whole, { visibleRect }));
  } finally {
    whole.close();
  }
}

function fromPixels(pixels: Pixels): Decoded {
  return { take: () => pixels, paint: (canvas, placement) => paintPixels(canvas, pixels, placement), close() {} };
}

function fromFrame(frame: VideoFrame, alpha: BrowserAlpha, kernel?: PaintBgra): Decoded {
  const take = () => takePixels(frame, alpha);
  return {
    take,
    async paint(canvas, placement) {
      if (alpha === 'straight' && frame.format === 'BGRA') await paintBgraFrame(canvas, frame, placement, kernel);
      else paintPixels(canvas, await take(), placement);
    },
    close: () => frame.close(),
  };
}
