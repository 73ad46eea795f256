import { basename } from 'node:path';
import { PEERS } from './encode-peers.js';
import { measurePsnr, readFrames } from './encode-quality.js';

/** An exact file counts as this in a mean, which would otherwise be infinite. */
const EXACT_PSNR = 60;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Encodes each file's frames as GIF with our two speeds and three peers, and prints how they compare. */
export async function benchEncode({ codec, files, runs }) {
  const encoders = {
    default: (frames) => codec.encodeImage(frames, { format: 'gif' }),
    fast: (frames) => codec.encodeImage(frames, { format: 'gif', speed: 'fast' }),
    ...PEERS,
  };
  const results = [];
  for (const file of files) {
    const result = await measure(encoders, await readFrames(file), runs);
    results.push(result);
    console.log(`\nGIF from ${basename(file)}: median of ${runs}, PSNR after averaging 2×2 pixels`);
    console.table(Object.fromEntries(Object.entries(result).map(([name, figures]) => [name, toRow(figures)])));
  }
  console.log(`\nOver all files: geometric means of ours / the peer's; an exact file counts as ${EXACT_PSNR} dB`);
  console.table({
    'default / gifski': compare(results, 'default', 'gifski'),
    'default / sharp': compare(results, 'default', 'sharp'),
    'fast / gifenc': compare(results, 'fast', 'gifenc'),
  });
  return results;
}

/** The encoders take turns, so that a busy spell on the machine falls on all alike. */
async function measure(encoders, frames, runs) {
  const samples = Object.entries(encoders).map(([name, encode]) => ({ name, encode, wall: [], cpu: [] }));
  for (let run = 0; run < runs; run++) {
    for (const sample of samples) {
      const start = performance.now();
      const cpuStart = process.cpuUsage();
      sample.file = await sample.encode(frames);
      const { user, system } = process.cpuUsage(cpuStart);
      sample.wall.push(performance.now() - start);
      sample.cpu.push((user + system) / 1000);
    }
  }
  const result = {};
  for (const { name, file, wall, cpu } of samples) {
    result[name] = { bytes: file.length, psnr: await measurePsnr(frames, file), wall: median(wall), cpu: median(cpu) };
  }
  return result;
}

function toRow({ bytes, psnr, wall, cpu }) {
  return {
    KiB: Math.round(bytes / 1024),
    dB: psnr === Infinity ? 'exact' : Number(psnr.toFixed(1)),
    ms: Math.round(wall),
    'CPU ms': Math.round(cpu),
  };
}

function compare(results, ours, peer) {
  const ratio = (field) => Number(geometricMean(results.map((all) => all[ours][field] / all[peer][field])).toFixed(2));
  const psnr = (name) => mean(results.map((all) => Math.min(all[name].psnr, EXACT_PSNR)));
  return {
    size: ratio('bytes'),
    time: ratio('wall'),
    'CPU time': ratio('cpu'),
    'mean dB gained': Number((psnr(ours) - psnr(peer)).toFixed(1)),
  };
}
