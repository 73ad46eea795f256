import { concatBytes } from '../../../base/concat-bytes.ts';
import { corrupt } from '../../../base/file-errors.ts';
import type { ImageMetadata } from '../../../base/image-types.ts';
import { checkPixelLimit } from '../../../base/limits.ts';
import type { Pixels, Size } from '../../../base/pixel-types.ts';
import { orient, orientSize } from '../../../pixels/geometry/orient.ts';
import { unlessSrgb } from '../../../pixels/color/differs-from-srgb.ts';
import { exifOrientation } from '../../parts/metadata/exif.ts';
import { addStillFrame, type CreateReader } from '../../parts/reading/format-reader.ts';
import { type IndexSteps, runSteps } from '../../parts/reading/index-steps.ts';
import { addComment, decodeStoredText, startsWith } from '../../parts/metadata/stored-text.ts';
import { jpegToPixels } from './jpeg-colors.ts';
import { decodeJpeg } from './jpeg-decode.ts';
import * as markers from './jpeg-markers.ts';
import type { JpegPicture } from './jpeg-picture.ts';

/** Reads baseline and progressive JPEG. */
export const createJpegReader: CreateReader = (context) => {
  let orientation = 1;
  /** Upright, and known from the first scan on. */
  let size: Size | undefined;
  let breaksOff = false;

  function* index(): IndexSteps {
    const readMetadata = createMetadataReader(context.metadata);
    let stored: markers.FrameHeader | undefined;
    let at = 2;
    while (yield at + 2) {
      at = markers.findSegment(context.bytes, at);
      if (at + 2 > context.bytes.length) continue;
      const marker = context.bytes[at + 1];
      if (marker === markers.END_OF_IMAGE || !(yield at + 4)) break;
      const end = markers.segmentEnd(context.bytes, at);
      if (!(yield end)) break;
      const body = context.bytes.subarray(at + 4, end);
      readMetadata(marker, body);
      if (markers.isFrameHeader(marker) && !stored) {
        stored = markers.readFrameHeader(marker, body);
        checkPixelLimit(context.limits, stored);
      }
      // Browsers follow an orientation that comes anywhere before the first scan.
      if (marker === markers.START_OF_SCAN && stored && !size) {
        orientation = exifOrientation(context.metadata.exif);
        size = orientSize(stored, orientation);
        context.setHeader({ ...size, hasAlpha: false, loopCount: 0 });
        const { length } = stored.components;
        const channels = length === 4 ? 'cmyk' : length < 3 ? 'gray' : undefined;
        context.colorSpace = unlessSrgb({
          icc: context.metadata.icc,
          channels,
          withoutBlack: length === 4 || undefined,
        });
      }
      at = end;
    }
    if (!size) throw corrupt('The JPEG ends before its pixels begin');
    breaksOff = context.bytes[at + 1] !== markers.END_OF_IMAGE;
    if (breaksOff) {
      context.warn('The JPEG breaks off early. What there is of it is shown.');
      context.setHeader({ ...size, hasAlpha: true, loopCount: 0 });
    }
    addStillFrame(context, size);
  }

  const decode = (): JpegPicture => decodeJpeg([context.bytes], (header) => checkPixelLimit(context.limits, header));
  const show = (picture: JpegPicture): Pixels => orient(jpegToPixels(picture), orientation);

  return {
    index: runSteps(context, index()),

    patch() {
      const picture = decode();
      if (picture.rows === 0) throw corrupt('The JPEG has no whole row of pixels');
      if (picture.damaged && !breaksOff) context.warn('Part of the JPEG is damaged. The rest is shown.');
      return show(picture);
    },

    preview() {
      const picture = size && decode();
      return picture?.rows ? show(picture) : undefined;
    },
  };
};

/** Returns a function that takes any segment, and keeps what it says if it is metadata. */
function createMetadataReader(metadata: ImageMetadata): (marker: number, body: Uint8Array) => void {
  const profileParts = new Map<number, Uint8Array>();
  return (marker, body) => {
    const after = (prefix: string) => (startsWith(body, prefix) ? body.subarray(prefix.length) : undefined);
    if (marker === markers.COMMENT) addComment(metadata, body);
    if (marker === markers.APP1) {
      // The last byte of the prefix is padding, which is not always zero.
      const exif = after(markers.EXIF_PREFIX.slice(0, -1))?.subarray(1);
      const xmp = after(markers.XMP_PREFIX);
      if (exif) metadata.exif ??= new Uint8Array(exif);
      if (xmp) metadata.xmp ??= decodeStoredText(xmp);
    }
    const part = marker === markers.APP2 && !metadata.icc && after(markers.ICC_PREFIX);
    if (!part) return;
    const [number, count] = part;
    profileParts.set(number, new Uint8Array(part.subarray(2)));
    if (profileParts.size !== count) return;
    metadata.icc = concatBytes([...profileParts].sort(([a], [b]) => a - b).map(([, bytes]) => bytes));
  };
}
