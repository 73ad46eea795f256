import { basename } from 'node:path';
import { readFrames } from './encode-quality.js';
import { timed } from './encode.js';
import { printTable } from './figures.js';

const SHARES = [0.7, 0.4, 0.15];

/** Asks for shares of each plain file's size, and prints how full the result is and how many plain encodes it cost. */
export async function benchFit({ codec, files }) {
  const rows = [];
  for (const path of files) {
    const all = await readFrames(path);
    for (const format of ['gif', 'webp', 'png', 'jpeg']) {
      const frames = format === 'jpeg' ? [all[all.length >> 1]] : all;
      // The first use of a format also loads and compiles it.
      await codec.encodeImage(frames.slice(0, 5), { format });
      const plain = await timed(() => codec.encodeImage(frames, { format }));
      const row = { file: basename(path), format };
      for (const share of SHARES) {
        const targetBytes = plain.file.length * share;
        const { file, cpu } = await timed(() =>
          codec.encodeImage(frames, { format, targetBytes }).catch(unlessOverLimit),
        );
        row[`${share}: filled`] = file ? file.length / targetBytes : 'no fit';
        row[`${share}: cost`] = cpu / plain.cpu;
      }
      rows.push(row);
    }
  }
  printTable('targetBytes, as a share of the plain size; the cost is CPU time, in plain encodes', rows);
}

function unlessOverLimit(error) {
  if (error.code !== 'limit') throw error;
}
