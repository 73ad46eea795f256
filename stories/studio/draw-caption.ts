import type { Pixels, Size } from 'animated-image-kit/edit';

const LINE_HEIGHT = 1.2;
/** A line may end after a space, and between the signs of Chinese or Japanese. */
const WORD = /.+?(?:[\s\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|$)/gu;

/** White letters with a black edge, which can be read on anything. They shrink if their lines would not fit the frame. */
export function drawCaption(text: string, frame: Size, fontSize: number): Pixels {
  const { width } = frame;
  const canvas = Object.assign(document.createElement('canvas'), { width, height: frame.height });
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  context.font = `bold ${fontSize}px system-ui, sans-serif`;
  const room = width * 0.94;
  const lines = wrap(text, (line) => context.measureText(line).width <= room);
  const margin = fontSize / 4;
  const height = Math.ceil(lines.length * fontSize * LINE_HEIGHT + 2 * margin);
  if (height > frame.height) return drawCaption(text, frame, fontSize * 0.9);

  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillStyle = 'white';
  context.lineJoin = 'round';
  context.lineWidth = fontSize / 6;
  for (const [index, line] of lines.entries()) {
    const y = margin + (index + 0.5) * fontSize * LINE_HEIGHT;
    context.strokeText(line, width / 2, y, room);
    context.fillText(line, width / 2, y, room);
  }
  return context.getImageData(0, 0, width, height);
}

function wrap(text: string, fits: (line: string) => boolean): string[] {
  const lines = [''];
  for (const word of text.trim().match(WORD)!) {
    const line = lines[lines.length - 1];
    if (line === '' || fits((line + word).trim())) lines[lines.length - 1] += word;
    else lines.push(word);
  }
  return lines.map((line) => line.trim());
}
