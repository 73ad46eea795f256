import { ImageFrames, pad, type FrameSource, type Pixels, type Size } from '../../edit/index.ts';
import { blame } from '../errors/explain.ts';
import type { Host } from '../host.ts';
import { showCount } from '../terminal/amounts.ts';
import { warn } from '../terminal/print.ts';
import { openInput, warningsOf, type Input } from './open-input.ts';

/** The frames of all inputs, none of them decoded yet. */
export interface Loaded {
  frames: ImageFrames;
  /** What messages call the inputs. */
  name: string;
  /** In bytes, of all inputs together. */
  size: number;
  /** The damage that has been found so far. */
  warnings(): Iterable<string>;
}

/** One frame of one input. */
interface Part {
  open(): Promise<Input>;
  index: number;
  duration: number;
}

export async function loadFrames(paths: string[], host: Host): Promise<Loaded> {
  if (paths.length > 1) return loadJoined(paths, host);
  // A list that knows its file can keep the colour space, and copy what is not edited.
  const input = await openInput(paths[0], host);
  const { image, name, size } = input;
  return { frames: await ImageFrames.load(image), name, size, warnings: () => warningsOf(input) };
}

export async function loadOverlay(path: string, host: Host): Promise<Pixels> {
  const input = await openInput(path, host);
  const pixels = await decode(input, 0);
  for (const warning of warningsOf(input)) warn(host, warning);
  if (input.image.frameCount > 1) warn(host, `${input.name}: --overlay uses only the first frame.`);
  return pixels;
}

async function loadJoined(paths: string[], host: Host): Promise<Loaded> {
  const parts: Part[] = [];
  const canvas = { width: 0, height: 0 };
  let size = 0;
  for (const path of inNaturalOrder(paths)) {
    const input = await openInput(path, host);
    const { width, height, durations } = input.image;
    // A file is read anew when its turn comes, so that thousands need not be held.
    const piped = input.isFile ? undefined : input;
    const open = async () => piped ?? openInput(path, host);
    for (const [index, duration] of durations.entries()) parts.push({ open, index, duration });
    canvas.width = Math.max(canvas.width, width);
    canvas.height = Math.max(canvas.height, height);
    size += input.size;
  }
  const warnings = new Set<string>();
  const frames = await ImageFrames.load(join(parts, canvas, warnings));
  return { frames, name: showCount(paths.length, 'file'), size, warnings: () => warnings };
}

/** A shell puts 10.png before 2.png. */
function inNaturalOrder(paths: string[]): string[] {
  return paths.toSorted(new Intl.Collator('en', { numeric: true }).compare);
}

/** Keeps one input open at a time. A smaller one is centred. Any damage is added to `warnings`. */
function join(parts: Part[], canvas: Size, warnings: Set<string>): FrameSource {
  let current: { open: Part['open']; input: Promise<Input> } | undefined;
  return {
    ...canvas,
    durations: parts.map(({ duration }) => duration),
    async frame(at) {
      const { open, index } = parts[at];
      if (current?.open !== open) current = { open, input: open() };
      const input = await current.input;
      const pixels = await decode(input, index);
      for (const warning of warningsOf(input)) warnings.add(warning);
      return pad(pixels, canvas);
    },
  };
}

async function decode({ name, image }: Input, index: number): Promise<Pixels> {
  try {
    return await image.frame(index);
  } catch (error) {
    throw blame(name, error);
  }
}
