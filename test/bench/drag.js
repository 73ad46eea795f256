import { spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { alternate, printTable } from './figures.js';

const PEERS = ['<video>', '<video>, waiting for each seek'];

/** Ten seconds of 720p H.264 at 30 frames a second, with B-frames, grain, and a key frame every two seconds. */
async function makeClip() {
  const folder = await mkdtemp(join(tmpdir(), 'bench-'));
  const input = '-v error -f lavfi -i testsrc2=s=1280x720:r=30:d=10,noise=alls=6:allf=t';
  const output = '-c:v libx264 -pix_fmt yuv420p -b:v 3M -g 60 -sc_threshold 0 -movflags +faststart';
  const { status } = spawnSync('ffmpeg', [...`${input} ${output}`.split(' '), join(folder, 'clip.mp4')]);
  const bytes = status === 0 ? await readFile(join(folder, 'clip.mp4')) : undefined;
  await rm(folder, { recursive: true });
  return bytes;
}

/** Scrubbing a video, beside the better of two ways to seek a `<video>`. */
export async function benchDrag({ lab, runs }) {
  const bytes = await makeClip();
  if (!bytes) return console.log('\nDragging through a video is skipped: it needs ffmpeg, with libx264, on the PATH.');
  const url = lab.urlOf('clip.mp4', bytes);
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
