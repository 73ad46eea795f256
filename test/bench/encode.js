import { basename } from 'node:path';
import { PEERS } from './encode-peers.js';
import { measureQuality, readFrames } from './encode-quality.js';
import { screenRecording, slideShow } from './encode-scenes.js';
import { geometricMean, median } from './figures.js';

/** An exact file counts as this in a mean, which would otherwise be infinite. */
const EXACT_PSNR = 60;

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rounded = (value, digits) => Number(value.toFixed(digits));

/** Encodes the files' frames and two drawn scenes as GIF, with our two speeds and three peers, and prints how they compare. */
export async function benchEncode({ codec, files, runs }) {
  const encoders = {
    default: (frames) => codec.encodeImage(frames, { format: 'gif' }),
    fast: (frames) => codec.encodeImage(frames, { format: 'gif', speed: 'fast' }),
    ...PEERS,
  };
  const sets = {
    files: files.map((file) => [basename(file), () => readFrames(file)]),
    scenes: [
      ['a screen recording', screenRecording],
      ['a slide show', slideShow],
    ],
  };
  for (const [set, inputs] of Object.entries(sets)) {
    const results = [];
    for (const [title, load] of inputs) {
      const result = await measure(encoders, await load(), runs);
      results.push(result);
      console.log(`\nGIF from ${title}: median of ${runs}`);
      console.table(Object.fromEntries(Object.entries(result).map(([name, figures]) => [name, toRow(figures)])));
    }
    console.log(
      `\nOver the ${set}: geometric means of ours / the peer's, and mean gains; exact counts as ${EXACT_PSNR} dB`,
    );
    console.table({
      'default / gifski': compare(results, 'default', 'gifski'),
      'default / sharp': compare(results, 'default', 'sharp'),
      'fast / gifenc': compare(results, 'fast', 'gifenc'),
    });
  }
}

/** Runs some work, and gives its file with the milliseconds that it took, on the clock and on all threads. */
export async function timed(work) {
  const start = performance.now();
  const cpuStart = process.cpuUsage();
  const file = await work();
  const { user, system } = process.cpuUsage(cpuStart);
  return { file, wall: performance.now() - start, cpu: (user + system) / 1000 };
}

/** The encoders take turns, so that a busy spell on the machine falls on all alike. */
async function measure(encoders, frames, runs) {
  const samples = Object.entries(encoders).map(([name, encode]) => ({ name, encode, tries: [] }));
  for (let run = 0; run < runs; run++) {
    for (const { encode, tries } of samples) tries.push(await timed(() => encode(frames)));
  }
  const result = {};
  for (const { name, tries } of samples) {
    const [{ file }] = tries;
    const [wall, cpu] = ['wall', 'cpu'].map((clock) => median(tries.map((sample) => sample[clock])));
    result[name] = { bytes: file.length, ...(await measureQuality(frames, file)), wall, cpu };
  }
  return result;
}

function toRow({ bytes, psnr, averagedPsnr, ssim, wall, cpu }) {
  const decibels = (value) => (value === Infinity ? 'exact' : rounded(value, 1));
  return {
    KiB: Math.round(bytes / 1024),
    dB: decibels(psnr),
    'dB, 2×2': decibels(averagedPsnr),
    SSIM: rounded(ssim, 3),
    ms: Math.round(wall),
    'CPU ms': Math.round(cpu),
  };
}

function compare(results, ours, peer) {
  const ratio = (field) => rounded(geometricMean(results.map((all) => all[ours][field] / all[peer][field])), 2);
  const level = (name, field) => mean(results.map((all) => Math.min(all[name][field], EXACT_PSNR)));
  const gain = (field, digits) => rounded(level(ours, field) - level(peer, field), digits);
  return {
    size: ratio('bytes'),
    time: ratio('wall'),
    'CPU time': ratio('cpu'),
    dB: gain('psnr', 1),
    'dB, 2×2': gain('averagedPsnr', 1),
    SSIM: gain('ssim', 3),
  };
}
