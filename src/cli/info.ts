import type { Options } from './arguments/options.ts';
import { badCommand } from './errors/failure.ts';
import type { Host } from './host.ts';
import { openInput, warningsOf } from './inputs/open-input.ts';
import { expandWildcards } from './inputs/wildcards.ts';
import { showBytes, showCount, showSeconds, sum } from './terminal/amounts.ts';
import { asText, send, warn } from './terminal/print.ts';

/** Prints a line about each image. It decodes no pixels. */
export async function info(paths: string[], { json, ...others }: Options, host: Host): Promise<void> {
  const [other] = Object.keys(others);
  if (other) throw badCommand(`info takes no --${other}. Its only option is --json.`);
  if (paths.length === 0) throw badCommand('Give an image to describe, as in: info in.gif');
  for (const path of paths.flatMap(expandWildcards)) {
    const input = await openInput(path, host);
    for (const warning of warningsOf(input)) warn(host, warning);
    const { name, size, image } = input;
    const { format, width, height, frameCount, loopCount } = image;
    const duration = sum(image.durations);
    const plays = loopCount === 0 ? 'loops forever' : showCount(loopCount, 'play');
    const motion = frameCount > 1 ? [showSeconds(duration), plays] : [];
    const facts = [format, `${width}x${height}`, showCount(frameCount, 'frame'), ...motion, showBytes(size)];
    const line = json
      ? JSON.stringify({ format, width, height, frameCount, duration, loopCount })
      : asText(`${name}: ${facts.join(', ')}`);
    if (!(await send(host, `${line}\n`))) return;
  }
}
