import type { Reduction } from '../../../codec/encode/frame-supply.ts';
import { countKept, type Timing } from '../../../codec/encode/fit/thin-frames.ts';
import { inheritedLoopCount } from '../../../codec/encode/loop-count.ts';
import { checkWorkload } from '../../../codec/parts/writing/workload.ts';
import { markPage } from '../../../pixels/page-facts.ts';
import { Composition } from '../composition.ts';
import { durationOf, type Layer } from '../layer.ts';
import { tryInTurn } from '../map-frames.ts';
import { fitImage } from './fit-bytes.ts';
import { fitPicture, type FittedPicture } from './fit-picture.ts';
import { fitTime } from './fit-time.ts';
import { findVideoWriter, fitVideo } from './fit-video.ts';
import type { Compromise, PresetOptions } from './preset-options.ts';
import { resolveRules } from './rules.ts';

/** Encodes a list's frames as a chat service wants them. `listLoopCount` serves unless the options have one. */
export async function encodePreset(
  source: Composition,
  options: PresetOptions,
  listLoopCount: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const rules = resolveRules(options);
  const { format } = rules;
  const { preset: _preset, onCompromise, ...encoding } = options;
  if (format === 'webm') findVideoWriter(rules);
  if (source.layers.length === 0) throw new RangeError('There are no frames to encode. Add at least one.');
  await measure(source, options);

  const picture = fitPicture(source.size, rules);
  const time = fitTime(source.layers.map(durationOf), rules);
  const fitted = applyFit(source, picture, time.timing);
  const loopCount = format === 'webm' ? 0 : (options.loopCount ?? inheritedLoopCount(listLoopCount, format));
  const { bytes, reduction } = await (format === 'webm'
    ? fitVideo(fitted, encoding, rules)
    : fitImage(fitted, { ...encoding, format, loopCount }, rules));

  const compromises = [...picture.compromises, ...time.compromises, ...describeLosses(time.timing, reduction)];
  for (const compromise of compromises) onCompromise?.(compromise);
  return bytes;
}

/** An operation may change a frame's size and duration, which the rules must know beforehand. */
async function measure(source: Composition, { limits, signal }: PresetOptions): Promise<void> {
  checkWorkload(source, limits);
  const tryNext = tryInTurn(source.layers.map(({ content }) => content));
  while (await tryNext()) signal?.throwIfAborted();
}

function applyFit(source: Composition, { size, operation }: FittedPicture, timing: Timing): Composition {
  const keepsTimes = source.layers.every((layer, index) => timing[index] === durationOf(layer));
  // As it is, an unedited GIF keeps its pixels.
  if (keepsTimes && !operation) return source;
  const { size: sourceSize, colorSpace } = source;
  async function load(index: number) {
    const frame = await source.render(index, () => sourceSize);
    return markPage(operation ? operation(frame) : frame, undefined);
  }
  const layers = timing.flatMap((duration, index): Layer[] => {
    if (duration === undefined) return [];
    const { sourcePixels } = source.layers[index].content;
    const content = { size, duration, sourcePixels, colorSpace, load: () => load(index) };
    return [{ content, x: 0, y: 0, whole: true }];
  });
  // The background is in the frames already, and the margins stay clear.
  return new Composition(layers, { ...source.style, background: [0, 0, 0, 0] });
}

function* describeLosses(timing: Timing, reduction: Reduction): Generator<Compromise> {
  const { frames = countKept(timing), quality, colors, rounding } = reduction;
  if (frames < timing.length) {
    yield { kind: 'frames', message: `Kept ${frames} of ${timing.length} frames, over the same time.` };
  }
  if (quality !== undefined)
    yield { kind: 'quality', message: `Lowered the quality to ${Math.round(quality * 100)}%.` };
  if (colors !== undefined) yield { kind: 'colors', message: `Reduced the colours to ${colors}.` };
  else if (rounding) yield { kind: 'colors', message: 'Rounded the colours slightly.' };
}
