import { corrupt } from '../../../base/file-errors.ts';
import type { ImageMetadata } from '../../../base/image-types.ts';
import { checkLimit } from '../../../base/limits.ts';
import { unlessSrgb } from '../../../pixels/color/differs-from-srgb.ts';
import { addStillFrame, type CreateReader } from '../../parts/reading/format-reader.ts';
import { type IndexSteps, runSteps } from '../../parts/reading/index-steps.ts';
import { addComment, decodeStoredText, startsWith } from '../../parts/metadata/stored-text.ts';
import { type Box, EXIF_UUID, listBoxes, readBox, XMP_UUID } from './jp2-boxes.ts';
import { readCodestream } from './jp2-codestream.ts';
import { type ColorPlan, planColors } from './jp2-colors.ts';
import { decodeJp2 } from './jp2-decode.ts';
import { type Grid, GRID_BYTES, readGrid } from './jp2-grid.ts';

const INCOMPLETE = 'Part of the JPEG 2000 image is missing or damaged. The rest is shown.';

/** Reads JPEG 2000 files and bare codestreams. */
export const createJp2Reader: CreateReader = (context) => {
  let image: { box: Box; grid: Grid; plan: ColorPlan } | undefined;
  const bytesOf = ({ start, end }: Box) => context.bytes.subarray(start, end);

  function* index(): IndexSteps {
    let headerBoxes = new Map<string, Uint8Array>();
    for (let box = yield* readBox(context, 0); box; box = yield* readBox(context, box.end)) {
      if (box.type === 'jp2c' && !image) {
        yield* indexCodestream(box, headerBoxes);
      } else if (box.type === 'jp2h' && (yield box.end)) {
        headerBoxes = listBoxes(new Uint8Array(bytesOf(box)));
        const colr = headerBoxes.get('colr');
        if (colr?.[0] === 2 || colr?.[0] === 3) context.metadata.icc = colr.slice(3);
      } else if (box.type === 'uuid' && (yield box.end)) {
        readUuid(bytesOf(box), context.metadata);
      }
    }
    if (!image) throw corrupt('The JPEG 2000 file ends before its codestream');
    addStillFrame(context, image.grid);
  }

  function* indexCodestream(box: Box, headerBoxes: Map<string, Uint8Array>): IndexSteps {
    yield box.start + GRID_BYTES;
    const grid = readGrid(bytesOf(box));
    const { width, height, components } = grid;
    const plan = planColors(grid, headerBoxes);
    context.setHeader({ width, height, hasAlpha: plan.alpha !== undefined, loopCount: 0 });
    const bytes = width * height * components.reduce((sum, { bits }) => sum + Math.ceil(bits / 8), 0);
    checkLimit(context.limits, 'maxBytes', bytes, `The JPEG 2000 image inflates to ${bytes} bytes`);
    image = { box, grid, plan };
    const channels = plan.space === 'gray' || plan.space === 'cmyk' ? plan.space : undefined;
    context.colorSpace = unlessSrgb({ icc: context.metadata.icc, channels });

    yield box.end;
    const { main, tiles, whole } = readCodestream(bytesOf(box));
    if (tiles.size === 0) throw corrupt('The JPEG 2000 image ends before its pixels begin');
    for (const comment of main.comments) addComment(context.metadata, comment);
    if (whole) return;
    context.warn(INCOMPLETE);
    context.setHeader({ width, height, hasAlpha: true, loopCount: 0 });
  }

  return {
    index: runSteps(context, index()),

    patch() {
      const { pixels, whole } = decodeJp2(bytesOf(image!.box), image!.grid, image!.plan);
      if (!whole) context.warn(INCOMPLETE);
      return pixels;
    },

    preview() {
      if (!image) return undefined;
      const bytes = bytesOf(image.box);
      const hasData = [...readCodestream(bytes).tiles.values()].some(({ parts }) => parts[0]?.length > 0);
      return hasData ? decodeJp2(bytes, image.grid, image.plan).pixels : undefined;
    },
  };
};

function readUuid(bytes: Uint8Array, metadata: ImageMetadata): void {
  const body = bytes.subarray(16);
  if (startsWith(bytes, XMP_UUID)) metadata.xmp ??= decodeStoredText(body);
  // Some writers keep the prefix that EXIF has in a JPEG.
  if (startsWith(bytes, EXIF_UUID)) metadata.exif ??= new Uint8Array(body.subarray(startsWith(body, 'Exif') ? 6 : 0));
}
