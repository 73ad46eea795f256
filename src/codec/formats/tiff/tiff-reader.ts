import { corrupt } from '../../../base/file-errors.ts';
import { ImageError } from '../../../base/image-error.ts';
import { checkLimit } from '../../../base/limits.ts';
import { readRect } from '../../../pixels/buffers/blit.ts';
import { orientSize } from '../../../pixels/geometry/orient.ts';
import { unlessSrgb } from '../../../pixels/color/differs-from-srgb.ts';
import type { CreateReader, ImageHeader, ReaderContext } from '../../parts/reading/format-reader.ts';
import { type IndexSteps, runSteps } from '../../parts/reading/index-steps.ts';
import { colorSpaceOfPages } from './tiff-color-space.ts';
import { type Directory, TiffFile } from './tiff-directory.ts';
import { readMetadata } from './tiff-metadata.ts';
import { type Page, readPage } from './tiff-page.ts';
import { decodePage } from './tiff-pixels.ts';
import { readResolution } from './tiff-resolution.ts';
import { SUBFILE_TYPE } from './tiff-tags.ts';

const THUMBNAIL_OR_MASK = 1 | 4;

/** Reads TIFF and BigTIFF. Pages are frames, each alone at the top left of a canvas that fits them all. */
export const createTiffReader: CreateReader = (context) => {
  const file = new TiffFile(context);
  let pages: Page[] = [];
  let header: ImageHeader | undefined;

  function* index(): IndexSteps {
    // Any page may be the largest, so the header has to wait for the last directory.
    pages = yield* readPages(file, context);
    context.colorSpace = unlessSrgb(colorSpaceOfPages(pages, context.metadata.icc));
    const sizes = pages.map((page) => orientSize(page, page.orientation));
    const width = sizes.reduce((most, size) => Math.max(most, size.width), 0);
    const height = sizes.reduce((most, size) => Math.max(most, size.height), 0);
    const hasAlpha = pages.some((page) => page.alpha || page.width * page.height < width * height);
    context.setHeader((header = { width, height, hasAlpha, loopCount: 0 }));

    const dispose = pages.length > 1 ? 'background' : 'none';
    for (const [number, page] of pages.entries()) {
      const { firstStart, lastStart, end, lacksLength } = locateChunks(file, page);
      if (lacksLength) context.warn('The TIFF does not say how long its strips are. They are read as far as they go.');
      // Without its length, a chunk may run to the end of the file.
      if (!(yield lacksLength ? Infinity : end)) {
        // A later page is kept only if no more than its last chunk is short, as when a writer overstates it.
        if ((number === 0 ? firstStart : lastStart) >= context.bytes.length) {
          throw corrupt(`The TIFF ends before the pixels of page ${number}`);
        }
        if (end > context.bytes.length) {
          context.warn('The TIFF breaks off early. What there is of it is shown.');
          context.setHeader({ ...header, hasAlpha: true });
        }
      }
      context.addFrame({ x: 0, y: 0, ...sizes[number], storedDuration: 0, dispose, blend: 'source', opaque: false });
    }
  }

  return {
    index: runSteps(context, index()),

    patch(number) {
      const { pixels, painted } = decodePage(file, pages[number], context.limits);
      if (painted === 0) throw corrupt(`The pixels of page ${number} of the TIFF cannot be unpacked`);
      if (painted < pixels.width * pixels.height) {
        context.warn(`Part of page ${number} of the TIFF is missing or damaged. The rest is shown.`);
      }
      return pixels;
    },

    pageOf(number) {
      const page = pages[number];
      return { ...orientSize(page, page.orientation), resolution: readResolution(page) };
    },

    preview() {
      if (!header) return undefined;
      const { pixels, painted } = decodePage(file, pages[0], context.limits);
      return painted > 0 ? readRect(pixels, { x: 0, y: 0, width: header.width, height: header.height }) : undefined;
    },
  };
};

/** Follows the chain of directories. Pages that cannot be read are left out, unless that leaves none. */
function* readPages(file: TiffFile, context: ReaderContext): IndexSteps<Page[]> {
  const pages: Page[] = [];
  const thumbnails: Page[] = [];
  const faults: ImageError[] = [];
  const visited = new Set<number>();
  for (let next = yield* file.readHeader(); next !== 0 && !visited.has(next);) {
    visited.add(next);
    let directory: Directory | undefined;
    try {
      checkLimit(context.limits, 'maxFrames', visited.size, `The TIFF has at least ${visited.size} pages`);
      directory = yield* file.readDirectory(next);
      const page = readPage(file, directory, context.limits);
      file.countRead(page.offsets);
      ((page.value(SUBFILE_TYPE) ?? 0) & THUMBNAIL_OR_MASK ? thumbnails : pages).push(page);
      if (visited.size === 1) yield* readMetadata(file, directory, context.metadata);
    } catch (error) {
      if (!(error instanceof ImageError) || error.code === 'limit') throw error;
      faults.push(error);
    }
    next = directory?.next ?? 0;
    if (visited.has(next)) context.warn("The TIFF's pages form a loop. Each is shown once.");
  }
  const shown = pages.length > 0 ? pages : thumbnails.slice(0, 1);
  if (shown.length === 0) throw faults[0] ?? corrupt('The TIFF has no pages');
  for (const fault of faults) context.warn(`Not all of the TIFF is shown. ${fault.message}`);
  return shown;
}

function locateChunks(file: TiffFile, { offsets, lengths }: Page) {
  const extent = { firstStart: Infinity, lastStart: 0, end: 0, lacksLength: false };
  for (let index = 0; index < offsets.count; index++) {
    const start = file.number(offsets, index)!;
    extent.firstStart = Math.min(extent.firstStart, start);
    extent.lastStart = Math.max(extent.lastStart, start);
    const length = file.number(lengths, index) ?? 0;
    extent.end = Math.max(extent.end, start + length);
    // A chunk with no start either was left out on purpose.
    extent.lacksLength ||= length === 0 && start > 0;
  }
  return extent;
}
