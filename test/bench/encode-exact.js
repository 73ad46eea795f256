import { execFileSync, spawnSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { readFrames } from './encode-quality.js';
import { timed } from './encode.js';
import { geometricMean, printTable } from './figures.js';

/** Writes GIFs again without loss, from the opened file and from its bare frames, beside `gifsicle -O3`. */
export async function benchExact({ codec, files }) {
  if (spawnSync('gifsicle', ['--version']).error) {
    console.log(
      '\nExact GIFs: skipped, as gifsicle is not on the PATH. Get it with `apt-get install gifsicle` or `brew install gifsicle`.',
    );
    return;
  }
  const rows = [];
  for (const path of files) {
    const source = await readFile(path);
    const peer = await timed(() => execFileSync('gifsicle', ['-w', '-O3', path], { maxBuffer: Infinity }));
    const opened = await timed(async () => codec.encodeImage(await codec.openImage(source), { format: 'gif' }));
    const frames = await readFrames(source);
    const bare = await codec.encodeImage(frames, { format: 'gif', lossless: true });
    rows.push({
      file: basename(path),
      'source, KiB': source.length / 1024,
      'gifsicle, KiB': peer.file.length / 1024,
      opened: opened.file.length / peer.file.length,
      'bare frames': bare.length / peer.file.length,
      exact: (await showsTheSame(opened.file, frames)) && (await showsTheSame(bare, frames)) ? 'yes' : 'no',
      time: opened.wall / peer.wall,
    });
  }
  const means = ['opened', 'bare frames', 'time'].map((key) => [key, geometricMean(rows.map((row) => row[key]))]);
  printTable("Exact GIFs: our size and time, as shares of gifsicle -O3's", [
    ...rows,
    { file: 'Geometric mean', ...Object.fromEntries(means) },
  ]);
}

/** Equal frames may have been merged, so they are matched by time. */
async function showsTheSame(file, frames) {
  const shown = await readFrames(file);
  let [index, left] = [-1, 0];
  return frames.every(({ data, duration }) => {
    if (left <= 0) left += shown[++index].duration;
    left -= duration;
    return Buffer.from(data.buffer).equals(Buffer.from(shown[index].data.buffer));
  });
}
