import { ImageError } from '../../../base/image-error.ts';
import { checkLimit, type Limits } from '../../../base/limits.ts';
import { quote } from '../formats/values.ts';
import { badLine, type Line } from './line.ts';
import { namesImage, readTile, type Tile } from './tile.ts';

/** One picture of a storyboard. Its times are milliseconds in the video. */
export interface Cue extends Tile {
  start: number;
  end: number;
}

const ARROW = '-->';
const TIMESTAMP = /^(?:(\d{1,6}):)?([0-5]?\d):([0-5]?\d(?:\.\d+)?)$/;
/** The start of a block that holds no cue. */
const REMARK = /^(WEBVTT|NOTE|STYLE|REGION)\b/;

/**
 * Reads the cues of a WebVTT storyboard, in the order of their times. A browser drops a cue that it cannot read. Here that
 * is an error, since the cue before would be shown in its place.
 */
export function readCues(text: string, limits: Limits): Cue[] {
  const lines = linesOf(text);
  if (!lines[0].text.startsWith('WEBVTT')) throw notWebVtt(lines[0]);
  const cues: Cue[] = [];
  let isInRemark = true;
  for (let at = 1; at < lines.length; at++) {
    const [line, next] = [lines[at], lines.at(at + 1)];
    const startsBlock = !isRightAfter(lines[at - 1], line);
    if (startsBlock || !isInRemark) isInRemark = REMARK.test(line.text);

    const hasArrow = line.text.includes(ARROW);
    const startsWithTime = /^\d+:\d/.test(line.text);
    if (hasArrow && (startsWithTime || !isInRemark)) {
      cues.push(readCue(line, next));
      checkLimit(limits, 'maxFrames', cues.length, `The storyboard has ${cues.length} cues or more`);
      isInRemark = false;
      at++;
      continue;
    }
    const isIdentifier = !!next && isRightAfter(line, next) && next.text.includes(ARROW);
    if (isInRemark || isIdentifier) continue;
    if (startsWithTime) throw badTimes(line);
    if (namesImage(line.text)) throw badLine(line, 'names an image, but has no times before it');
  }
  if (cues.length === 0) throw new ImageError('corrupt', 'The storyboard has no cues. Export it again.');
  return cues.sort((a, b) => a.start - b.start);
}

/** The times between the cues' starts, so that neither a gap nor an overlap moves a later cue. */
export function durationsOf(cues: readonly Cue[]): number[] {
  return cues.map(({ start, end }, index) => (cues[index + 1]?.start ?? end) - (index === 0 ? 0 : start));
}

/** Those that are not blank. */
function linesOf(text: string): Line[] {
  const lines = text.split(/\r\n?|\n/).map((line, index) => ({ text: line.trim(), number: index + 1 }));
  return lines.filter((line) => line.text !== '');
}

function isRightAfter(earlier: Line, line: Line): boolean {
  return line.number === earlier.number + 1;
}

function readCue(times: Line, next: Line | undefined): Cue {
  const [before, after] = times.text.split(ARROW).map((part) => part.trim());
  // The cue's settings may follow its end.
  const [start, end] = [before, after.split(/\s/)[0]].map(readTimestamp);
  if (start === undefined || end === undefined) throw badTimes(times);
  if (end < start) throw badLine(times, 'ends before it starts');
  if (!next || next.text.includes(ARROW)) throw badLine(times, 'has no image URL after it');
  return { start, end, ...readTile(next) };
}

function readTimestamp(text: string): number | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const [hours, minutes, seconds] = match.slice(1).map((part = '0') => Number(part));
  return Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000);
}

function badTimes(line: Line): ImageError {
  return badLine(line, 'does not give two times in the form "00:01:05.000 --> 00:01:10.000"');
}

function notWebVtt({ text, number }: Line): ImageError {
  return new ImageError(
    'unsupported',
    `The atlas has cues as an SRT file does, but line ${number} is ${quote(text)} and not "WEBVTT". ` +
      'Give a WebVTT storyboard, whose cues are image URLs.',
  );
}
