// npm run bench -- [--only decode,seek] [--runs 3] [--peers '<img>'] [--chart docs/performance.svg] [files...]
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { benchDecode } from './decode.js';
import { benchDrag } from './drag.js';
import { benchExport } from './export.js';
import { benchFirstPicture, benchLatency } from './first-picture.js';
import { benchGuard } from './guard.js';
import { openLab } from './lab.js';
import { benchMany } from './many.js';
import { benchPhotograph } from './photograph.js';
import { benchScroll, SCROLL_PEERS, SEQUENCES } from './scroll.js';
import { benchSeek } from './seek.js';
import { benchServerRendered } from './server-rendered.js';
import { chooseSets } from './sets.js';
import { benchSprites } from './sprites.js';
import { benchGrowth, benchHugeFile, benchWall } from './wall.js';

const text = { type: 'string' };
const { values, positionals } = parseArgs({
  options: { only: text, runs: text, peers: text, chart: text, dist: text },
  allowPositionals: true,
});
const dist = resolve(values.dist ?? join(import.meta.dirname, '../../dist'));
const runs = Number(values.runs ?? 3);
const sets = chooseSets(positionals);
const codec = await import(pathToFileURL(join(dist, 'codec.js')));
const edit = await import(pathToFileURL(join(dist, 'edit.js')));
const kit = await import(pathToFileURL(join(dist, 'index.js')));
const chosen = (peers) => peers.filter((peer) => values.peers?.split(',').includes(peer) ?? true);
const BROWSER = ['ImageDecoder', 'ImageDecoder+copyTo'];
const DECODERS = [...BROWSER, ...chosen(['omggif', 'gifuct-js'])];
const PLAYERS = chosen(['<img>', 'ImageDecoder', 'omggif', 'gifuct-js', '@react-gifs/tools']);
const ELEMENT = chosen(['<animated-image>']);
const FEED = { files: sets.feed, width: 300 };

const SECTIONS = {
  decode: [benchDecode, { title: 'GIF', files: sets.decode, peers: DECODERS, runs: runs + 2 }],
  formats: [benchDecode, { title: 'APNG and WebP', files: sets.formats, peers: BROWSER, runs: runs + 2 }],
  frames: [
    benchDecode,
    {
      title: 'GIF as bitmaps',
      files: sets.decode,
      ours: 'openFrames',
      peers: ['ImageDecoder', 'ImageDecoder+bitmap'],
      runs: runs + 2,
    },
  ],
  seek: [benchSeek, { files: sets.long }],
  drag: [benchDrag, {}],
  ...Object.fromEntries(
    Object.entries(SEQUENCES).map(([name, input]) => [name, [benchScroll, { input, peers: chosen(SCROLL_PEERS) }]]),
  ),
  feed: [benchWall, { title: 'Feed', ...FEED, peers: [...PLAYERS, ...ELEMENT], budgets: [28] }],
  firefox: [
    benchWall,
    { title: 'Feed in Firefox', ...FEED, peers: ['<img>', ...ELEMENT], budgets: [28], engine: 'Firefox' },
  ],
  webkit: [benchWall, { title: 'Feed in WebKit', ...FEED, peers: ['<img>', ...ELEMENT], engine: 'WebKit' }],
  guard: [benchGuard, { ...FEED, long: sets.long }],
  emoji: [
    benchWall,
    { title: 'Emoji', files: sets.emoji.flatMap((file) => Array(200).fill(file)), peers: PLAYERS, native: true },
  ],
  sprites: [benchSprites, { counts: [100, 1000] }],
  growth: [benchGrowth, { files: sets.long, long: sets.long[0], small: sets.feed.at(-1) }],
  huge: [benchHugeFile, { files: sets.long }],
  many: [benchMany, { runs: runs + 2 }],
  first: [benchFirstPicture, { files: sets.long, peers: chosen(['@react-gifs/tools']), runs: runs + 2 }],
  latency: [benchLatency, { files: sets.hero, runs: runs + 2 }],
  server: [benchServerRendered, { files: sets.hero, runs: runs + 2 }],
  photograph: [benchPhotograph, { runs: runs + 2 }],
  export: [benchExport, { files: sets.long }],
  encode: [async (context) => (await import('./encode.js')).benchEncode(context), { files: sets.encode }],
  exact: [async (context) => (await import('./encode-exact.js')).benchExact(context), { files: sets.exact }],
  command: [async (context) => (await import('./command.js')).benchCommand(context), { files: sets.command }],
  fit: [async (context) => (await import('./encode-fit.js')).benchFit(context), { files: sets.encode }],
};

const names = values.only?.split(',') ?? Object.keys(SECTIONS);
const unknown = names.find((name) => !SECTIONS[name]);
if (unknown) throw new Error(`There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(', ')}.`);

const lab = await openLab(dist);
const results = {};
console.log(`Chromium ${lab.version}, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
try {
  for (const name of names) {
    const [bench, context] = SECTIONS[name];
    if (context.files?.length !== 0) results[name] = await bench({ lab, kit, codec, edit, dist, runs, ...context });
  }
} finally {
  await lab.close();
}
if (values.chart) await (await import('./chart.js')).writeChart(values.chart, results);
