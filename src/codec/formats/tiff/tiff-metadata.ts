import { concatBytes } from '../../../base/concat-bytes.ts';
import { ImageError } from '../../../base/image-error.ts';
import type { ImageMetadata } from '../../../base/image-types.ts';
import type { IndexSteps } from '../../parts/reading/index-steps.ts';
import { addComment, decodeStoredText } from '../../parts/metadata/stored-text.ts';
import type { Directory, TiffFile } from './tiff-directory.ts';
import { type Entry, HEADER_BYTES, writeDirectory, writeHeader } from './tiff-entries.ts';
import { DESCRIPTION, ICC_PROFILE, XMP } from './tiff-tags.ts';

/** Make, model, software, date, artist and copyright: what EXIF keeps among a page's own fields. */
const DESCRIPTIVE_TAGS = [271, 272, 305, 306, 315, 33432];
/** The EXIF, GPS and interoperability directories. */
const DIRECTORY_TAGS = [34665, 34853, 40965];
const LAST_CLASSIC_TYPE = 12;

/** Reads a page's metadata. Its EXIF fields lie all over the file, and are gathered into one block. */
export function* readMetadata(file: TiffFile, directory: Directory, metadata: ImageMetadata): IndexSteps {
  const [description, icc, xmp] = [DESCRIPTION, ICC_PROFILE, XMP].map((tag) => directory.fields.get(tag));
  if (description) addComment(metadata, file.bytesOf(description));
  if (icc) metadata.icc = new Uint8Array(file.bytesOf(icc));
  if (xmp) metadata.xmp = decodeStoredText(file.bytesOf(xmp));
  const entries = yield* copyExifEntries(file, directory);
  if (entries.length === 0) return;
  metadata.exif = concatBytes([writeHeader(file.order), writeDirectory(entries, file.order, HEADER_BYTES, 0)]);
}

/** The fields of a first directory that belong to EXIF, with the directories under them. */
export function* copyExifEntries(file: TiffFile, { fields }: Directory, depth = 0): IndexSteps<Entry[]> {
  const entries: Entry[] = [];
  for (const [tag, field] of fields) {
    if (DIRECTORY_TAGS.includes(tag)) {
      const child = depth < 2 ? yield* readIfSound(file, file.number(field)!) : undefined;
      if (child) entries.push({ tag, entries: yield* copyExifEntries(file, child, depth + 1) });
    } else if ((depth > 0 || DESCRIPTIVE_TAGS.includes(tag)) && field.type <= LAST_CLASSIC_TYPE) {
      file.countRead(field);
      entries.push({ tag, type: field.type, count: field.count, bytes: new Uint8Array(file.bytesOf(field)) });
    }
  }
  return entries;
}

/** Editors often leave a pointer to EXIF data that they dropped. The picture is worth showing without it. */
function* readIfSound(file: TiffFile, start: number): IndexSteps<Directory | undefined> {
  try {
    return yield* file.readDirectory(start);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
  }
}
