import { ImageError } from '../../base/image-error.ts';
import { headOf } from './detect-format.ts';

const CHECK_URL = 'Check that the URL or file is the image itself.';
const CONVERT = 'Convert it to GIF, PNG or WebP.';
const USE_VIDEO = "Give it to video() or openVideo() of 'animated-image-kit/video', or play it with <video>.";

/* eslint-disable no-control-regex -- signatures are binary */
const LOOKALIKES: [signature: RegExp, what: string, advice: string][] = [
  [/^.{4}ftyp(hei[cxms]|hev[cxms]|m[is]f1)/s, 'a HEIC image', CONVERT],
  [/^.{4}ftypqt/s, 'a QuickTime video', USE_VIDEO],
  [/^.{4}ftyp/s, 'an MP4 video', USE_VIDEO],
  [/^\x1aE\xdf\xa3/, 'a WebM video', USE_VIDEO],
  [/^RIFF.{4}AVI /s, 'an AVI video', 'Convert it to MP4 or WebM.'],
  [/^(\xff\n|\0\0\0\fJXL )/, 'a JPEG XL image', CONVERT],
  [/^8BPS/, 'a Photoshop document', CONVERT],
  [/^%PDF/, 'a PDF document', CONVERT],
  [/^(PK\x03\x04|\x1f\x8b)/, 'a compressed archive', 'Unpack it first.'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'Run "git lfs pull" to get the image.'],
  [/<(!doctype html|html|head|body)\b/i, 'an HTML page', CHECK_URL],
  [/<(!doctype )?svg\b/i, 'an SVG drawing', 'Show it with <img>, or convert it to PNG.'],
  [/^(\xef\xbb\xbf)?\s*</, 'an HTML or XML document', CHECK_URL],
  [/^(\xef\xbb\xbf)?\s*[[{]\s*["{[]/, 'JSON', CHECK_URL],
  [/^[\s -~]{8,}$/, 'plain text', CHECK_URL],
];
/* eslint-enable no-control-regex */

/** The error for bytes of no known format. It says what they seem to be. */
export function unknownFormat(bytes: Uint8Array): ImageError {
  if (bytes.length === 0) return new ImageError('corrupt', `The file is empty. ${CHECK_URL}`);
  const head = headOf(bytes);
  const match = LOOKALIKES.find(([signature]) => signature.test(head));
  if (match)
    return new ImageError('unsupported', `The file seems to be ${match[1]}, which cannot be read. ${match[2]}`);
  const start = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, '0')).join(' ');
  return new ImageError('unsupported', `The file is in no known image format: it starts with ${start}. ${CONVERT}`);
}
