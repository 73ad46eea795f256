import { basename } from 'node:path';
import { encodeImage, type EncodeOptions, type EncodeProgress } from '../../codec/index.ts';
import { ImageFrames, type Compromise, type PresetOptions } from '../../edit/index.ts';
import type { Options } from '../arguments/options.ts';
import { atlasPath, framePath, type Target } from './target.ts';

/** Numbered files are encoded side by side, on the library's threads. */
const FILES_AT_ONCE = 4;

export interface MadeFile {
  path: string;
  data: Uint8Array;
}

export interface Job {
  frames: ImageFrames;
  target: Target;
  options: Options;
  onProgress(progress: EncodeProgress): void;
  onCompromise(compromise: Compromise): void;
}

/** Encodes the files of a target, and gives them in their order. */
export function makeFiles(job: Job): AsyncIterable<MadeFile> {
  const { quality, colors, lossless, 'max-size': targetBytes } = job.options;
  const make = { animation: makeAnimation, numbered: makeNumbered, sheet: makeSheet }[job.target.kind];
  return make(job, { format: job.target.format, quality, colors, lossless, targetBytes });
}

async function* makeAnimation(job: Job, encoding: EncodeOptions): AsyncGenerator<MadeFile> {
  const { frames, target, options, onProgress, onCompromise } = job;
  const { preset, loop: loopCount } = options;
  const plain = { ...encoding, loopCount, onProgress };
  // The library refuses a format that the service does not take.
  const chosen = preset ? ({ ...plain, preset, onCompromise } as PresetOptions) : plain;
  yield { path: target.path, data: await frames.encode(chosen) };
}

async function* makeNumbered({ frames, target, onProgress }: Job, encoding: EncodeOptions): AsyncGenerator<MadeFile> {
  const underWay: Promise<Uint8Array>[] = [];
  for (let index = 0; index < frames.length; index++) {
    while (underWay.length < FILES_AT_ONCE && index + underWay.length < frames.length) {
      const still = new ImageFrames();
      still.add(await frames.frame(index + underWay.length));
      const file = still.encode(encoding);
      // A failure is reported in its turn.
      file.catch(() => {});
      underWay.push(file);
    }
    yield { path: framePath(target.path, index), data: await underWay.shift()! };
    onProgress({ frames: index + 1, total: frames.length });
  }
}

async function* makeSheet(job: Job, encoding: EncodeOptions): AsyncGenerator<MadeFile> {
  const { frames, target, options, onProgress } = job;
  const reporting = frames.map((frame, index) => {
    onProgress({ frames: index + 1, total: frames.length });
    return frame;
  });
  const { image, atlas } = await reporting.toSpriteSheet({ columns: options.columns });
  yield { path: target.path, data: await encodeImage(image, encoding) };
  const json = JSON.stringify({ ...atlas, meta: { image: basename(target.path), ...atlas.meta } }, null, 2);
  yield { path: atlasPath(target.path), data: Buffer.from(`${json}\n`) };
}
