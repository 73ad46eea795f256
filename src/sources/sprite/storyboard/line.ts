import { ImageError } from '../../../base/image-error.ts';
import { quote } from '../formats/values.ts';

/** A line of a storyboard, without the spaces round it. */
export interface Line {
  text: string;
  /** Counted from 1. */
  number: number;
}

/** The start of a sentence about a line. */
export function describeLine({ text, number }: Line): string {
  return `In the storyboard, line ${number} (${quote(text)})`;
}

/** The error for a faulty line. `fault` says what the line does. */
export function badLine(line: Line, fault: string): ImageError {
  return new ImageError('corrupt', `${describeLine(line)} ${fault}. Correct the file, or export it again.`);
}
