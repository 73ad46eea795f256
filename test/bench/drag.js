import { spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { alternate, printTable } from './figures.js';

const PEERS = ['<video>', '<video>, waiting for each seek'];

const CODECS = {
  mp4: 'libx264 -sc_threshold 0 -movflags +faststart',
  webm: 'libvpx-vp9 -deadline realtime -cpu-used 8',
};

const DRAGGED = { format: 'mp4', height: 720, keyInterval: 60 };
const FLICKED = [
  { format: 'mp4', height: 720, keyInterval: 30 },
  { format: 'mp4', height: 720, keyInterval: 250 },
  { format: 'mp4', height: 1080, keyInterval: 30 },
  { format: 'mp4', height: 1080, keyInterval: 250 },
  { format: 'webm', height: 720, keyInterval: 250 },
];
const FLICKS = { forward: { from: 10, to: 230 }, backward: { from: 290, to: 110 } };

/** Serves ten seconds at 30 frames a second, with grain, and with B-frames in an MP4. Gives no URL if ffmpeg fails. */
async function serveClip(lab, { format, height, keyInterval }) {
  const name = `${height}p-${keyInterval}.${format}`;
  const folder = await mkdtemp(join(tmpdir(), 'bench-'));
  const input = `-v error -f lavfi -i testsrc2=s=${(height * 16) / 9}x${height}:r=30:d=10,noise=alls=6:allf=t`;
  const output = `-c:v ${CODECS[format]} -pix_fmt yuv420p -b:v ${height > 720 ? 6 : 3}M -g ${keyInterval}`;
  const { status } = spawnSync('ffmpeg', [...`${input} ${output}`.split(' '), join(folder, name)]);
  const bytes = status === 0 ? await readFile(join(folder, name)) : undefined;
  await rm(folder, { recursive: true });
  return bytes && lab.urlOf(name, bytes);
}

/** Scrubbing a video, beside the better of two ways to seek a `<video>`. */
export async function benchDrag({ lab, runs }) {
  const url = await serveClip(lab, DRAGGED);
  if (!url) return console.log('\nDragging through a video is skipped: it needs ffmpeg, with libx264, on the PATH.');
  await benchSteadyDrags(lab, runs, url);
  await benchFlicks(lab, runs);
}

async function benchSteadyDrags(lab, runs, url) {
  const rows = [];
  for (const width of [640, 1280]) {
    for (const duration of [2000, 5000]) {
      for (const isBackward of [false, true]) {
        const { ours, ...peers } = await alternate(['ours', ...PEERS], runs, (name) =>
          lab.withPage((call) => call('dragging', 'drag', name, url, { width, duration, isBackward })),
        );
        const [best] = Object.values(peers).sort((a, b) => b.perSecond - a.perSecond);
        rows.push({
          drag: `${isBackward ? 'backward' : 'forward'} in ${duration / 1000} s, ${width} px wide`,
          ours: ours.perSecond,
          '<video>': best.perSecond,
          ratio: ours.perSecond / best.perSecond,
          'frames behind, ours': ours.lag,
          'frames behind, <video>': best.lag,
          'cache MiB': ours.mostUsed / 2 ** 20,
        });
      }
    }
  }
  printTable('Different frames a second, in a drag through 10 s of 720p', rows);
}

async function benchFlicks(lab, runs) {
  const rows = [];
  for (const clip of FLICKED) {
    const { format, height, keyInterval } = clip;
    const url = await serveClip(lab, clip);
    if (!url) throw new Error(`ffmpeg could not make a clip with ${CODECS[format]}.`);
    for (const [direction, ends] of Object.entries(FLICKS)) {
      const { ours, ...peers } = await alternate(['ours', ...PEERS], runs, (name) =>
        lab.withPage((call) => call('dragging', 'flick', name, url, { width: 640, keyInterval, ...ends })),
      );
      const best = (figure) => Math.min(...Object.values(peers).map((peer) => peer[figure]));
      rows.push({
        flick: `${direction}, ${height}p ${format}, key frame every ${keyInterval}`,
        'near, ours': ours.near,
        'near, <video>': best('near'),
        'exact, ours': ours.exact,
        'exact, <video>': best('exact'),
      });
    }
  }
  printTable('Milliseconds from the end of a flick until the picture is near, and exact', rows);
}
