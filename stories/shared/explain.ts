// The library's messages are for programmers: they name options and URLs, and count frames from 0. These are for users.
import { ImageError } from 'animated-image-kit';

const CHOOSE = 'Choose an image, such as a GIF, PNG, WebP or JPEG, or an MP4 or WebM video.';
const UNREADABLE = 'It could not be read. Check your connection, and choose the file again.';

/** Why a file cannot be opened, and what to do about it. */
export function explainOpenError(error: unknown, fileName: string): string {
  return `“${fileName}” cannot be opened. ${whyNotOpened(error)}`;
}

function whyNotOpened(error: unknown): string {
  if (!(error instanceof ImageError) || error.code === 'network') return UNREADABLE;
  const { code, message } = error;
  if (code === 'limit') return 'It is too large. Choose a smaller or a shorter one.';
  if (message.includes('is empty')) return `It is empty. ${CHOOSE}`;
  if (code === 'corrupt') return 'It is damaged. Download or export it again.';

  const kind = /seems to be (.+?), which/.exec(message)?.[1];
  if (kind?.endsWith('video')) return `It is ${kind}. Convert it to MP4 or WebM first.`;
  if (kind?.match(/image|drawing/)) return `It is ${kind}. Convert it to PNG first.`;
  if (kind) return `It is ${kind}. ${CHOOSE}`;
  if (message.includes('no known image format')) return CHOOSE;
  if (message.includes('no video track')) return `It has only sound. ${CHOOSE}`;
  if (/video/i.test(message)) return 'This browser cannot play it. Try another, or convert it to an MP4 with H.264.';
  return 'This browser cannot read it. Convert it to GIF, PNG or WebP first.';
}

/** Why a file cannot be made, and what to do about it. `formatName` is what the page calls it, such as "MP4". */
export function explainSaveError(error: unknown, formatName: string): string {
  const { code, message = '' } = error as Partial<ImageError>;
  const smallest = /smallest file reached is (\d+)/.exec(message)?.[1];
  if (smallest) {
    return `It cannot be made smaller than ${Math.ceil(Number(smallest) / 1000)} kB. Crop it, scale it down or delete frames.`;
  }
  if (code === 'network') return `The ${formatName} could not be made. Check your connection, and try again.`;
  if (code === 'corrupt') return 'Part of the original is damaged. Download or export it again.';
  if (code === 'limit') return `The ${formatName} would be too large. Make it smaller or shorter.`;
  if (code === 'unsupported') return `This browser cannot write this ${formatName}. Choose another format or size.`;
  return `The ${formatName} could not be made. Choose another format or size.`;
}

/** One of a file's `warnings`, with frames counted from 1 and no place in bytes. */
export function explainWarning(warning: string): string {
  return warning.replace(/(?<=\b[Ff]rame )\d+/g, (index) => `${Number(index) + 1}`).replace(/at byte \d+/, 'early');
}
