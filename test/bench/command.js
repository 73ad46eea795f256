import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { measureQuality, readFrames } from './encode-quality.js';
import { alternate, geometricMean, printTable } from './figures.js';

const SHARP_JOB = join(import.meta.dirname, 'sharp-job.js');
/** An exact file counts as this many decibels. */
const EXACT_PSNR = 60;

/** For each job, its extension and each tool's command line. */
function jobsFor(dist, input, width) {
  const ours =
    (...options) =>
    (output) => [process.execPath, join(dist, 'cli/bin.js'), input, '--force', '-o', output, ...options];
  const gifsicle =
    (...options) =>
    (output) => ['gifsicle', '-w', '-O3', ...options, '-o', output];
  const sharp =
    (...options) =>
    (output) => [process.execPath, SHARP_JOB, input, output, ...options];
  const half = String(width >> 1);
  return {
    'half size': [
      'gif',
      { ours: ours('--width', half), gifsicle: gifsicle('--resize-width', half, input), sharp: sharp(half) },
    ],
    optimise: ['gif', { ours: ours(), gifsicle: gifsicle(input) }],
    reverse: ['gif', { ours: ours('--reverse'), gifsicle: gifsicle('-U', input, '#-1-0') }],
    'to WebP': ['webp', { ours: ours(), sharp: sharp(), gif2webp: (output) => ['gif2webp', input, '-o', output] }],
  };
}

/** Times everyday jobs as whole processes, beside gifsicle, sharp and gif2webp. */
export async function benchCommand({ codec, dist, files, runs }) {
  const missing = ['gifsicle', 'gif2webp'].filter((tool) => spawnSync(tool, ['-h']).error);
  if (missing.length > 0) return console.log(`\nThe command: skipped, as the PATH lacks ${missing.join(' and ')}.`);
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const rows = {};
  try {
    for (const input of files) {
      const { width } = await codec.openImage(readFileSync(input));
      for (const [job, [extension, tools]] of Object.entries(jobsFor(dist, input, width))) {
        const outputOf = (tool) => join(folder, `${tool}.${extension}`);
        const results = await alternate(Object.keys(tools), runs, (tool) => run(tools[tool], outputOf(tool)));
        const row = {
          file: basename(input),
          ms: results.ours.ms,
          KiB: results.ours.bytes / 1024,
          ...ratiosOf(results),
        };
        if (extension === 'webp') Object.assign(row, await judgeWebp(input, outputOf, results));
        (rows[job] ??= []).push(row);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  for (const [job, list] of Object.entries(rows)) {
    const ratios = Object.keys(list[0]).filter((key) => /^(time|size)/.test(key));
    const means = ratios.map((key) => [key, geometricMean(list.map((row) => row[key]))]);
    printTable(`The command, ${job}: ours, and as shares of the peers'`, [
      ...list,
      { file: 'Geometric mean', ...Object.fromEntries(means) },
    ]);
  }
}

function run(commandFor, output) {
  const [program, ...args] = commandFor(output);
  const start = performance.now();
  // Variables such as NODE_OPTIONS would slow down some of the tools and not others.
  execFileSync(program, args, { stdio: 'ignore', env: { PATH: process.env.PATH } });
  return { ms: performance.now() - start, bytes: statSync(output).size };
}

function ratiosOf({ ours, ...peers }) {
  return Object.fromEntries(
    Object.entries(peers).flatMap(([peer, { ms, bytes }]) => [
      [`time/${peer}`, ours.ms / ms],
      [`size/${peer}`, ours.bytes / bytes],
    ]),
  );
}

async function judgeWebp(input, outputOf, { ours, sharp, gif2webp }) {
  const frames = await readFrames(input);
  const psnrOf = async (tool) =>
    Math.min((await measureQuality(frames, readFileSync(outputOf(tool)))).psnr, EXACT_PSNR);
  const psnr = await psnrOf('ours');
  return {
    'size/smaller': ours.bytes / Math.min(sharp.bytes, gif2webp.bytes),
    dB: psnr,
    'dB over sharp': psnr - (await psnrOf('sharp')),
  };
}
