import { corrupt } from '../../../base/file-errors.ts';
import type { ReaderContext } from './format-reader.ts';

/**
 * Indexing written as straight code. It yields the file length that it needs next, and is resumed with true once
 * that has arrived, or with false if the file ended first. Nothing is read twice, however small the chunks.
 */
export type IndexSteps<Result = void> = Generator<number, Result, boolean>;

/** Makes a reader's `index` from its steps. */
export function runSteps(context: Pick<ReaderContext, 'bytes'>, steps: IndexSteps): (ended: boolean) => void {
  let step: IteratorResult<number, void> = { value: 0 };
  return (ended) => {
    while (!step.done) {
      const arrived = context.bytes.length >= step.value;
      if (!arrived && !ended) return;
      step = steps.next(arrived);
    }
  };
}

/** Waits for bytes that the file cannot do without. `part` ends a sentence: "the BMP's palette". */
export function* need(length: number, part: string): IndexSteps {
  if (!(yield length)) throw corrupt(`The file ends before the end of ${part}`);
}

/** Takes all the steps at once, for bytes that are whole. */
export function runAllSteps<Result>(bytes: Uint8Array, steps: IndexSteps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(bytes.length >= step.value);
  return step.value;
}
