import { expect, test } from 'vitest';
import { resolveLimits } from '../../../../src/base/limits.ts';
import { durationsOf, readCues } from '../../../../src/sources/sprite/storyboard/read-cues.ts';
import { pixelsOf } from '../../../../src/sources/sprite/storyboard/tile.ts';

const read = (text, limits) => readCues(text, resolveLimits(limits));
const summary = (text) =>
  read(text).map((cue) => [cue.start, cue.end, cue.path, ...Object.values(pixelsOf(cue, { width: 300, height: 200 }))]);
const fileOf = (...cues) => ['WEBVTT', ...cues].join('\n\n') + '\n';

const FIRST = '00:00:00.000 --> 00:00:05.000';
const PLAIN = fileOf(
  `${FIRST}\na.jpg?v=1&k=2#xywh=0,0,150,100`,
  '00:00:05.000 --> 00:01:10.500\nb.jpg#xywh=150,100,150,100',
);

test.each([
  ['nothing unusual', (text) => text],
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['doubled line ends', (text) => text.replaceAll('\n', '\r\r\n')],
  ['no blank lines', (text) => text.replaceAll('\n\n', '\n')],
  ['no final newline', (text) => text.trimEnd()],
  ['spaces round each line', (text) => text.replaceAll('\n', ' \t\n ')],
  ['header text', (text) => text.replace('WEBVTT', 'WEBVTT - a --> b\nKind: metadata\nSource: https://a.test/a.jpg')],
  ['identifiers', (text) => text.replace('\n00:00:00', '\n00:00 a.jpg$&').replace('\n00:00:05', '\nNOTE 2$&')],
  ['remarks', (text) => text.replace('\n\n', '\n\nSTYLE\n::cue {}\n\nREGION\nid:a\n\nNOTE a --> b\n0:10 x.jpg\n\n')],
  ['a remark at the end', (text) => `${text}\nNOTE made from\nfilm/a.mp4`],
  ['cue settings', (text) => text.replace('.500', '.500 align:start line:0')],
  ['no hours', (text) => text.replace(/00:(\d\d:\d\d\.)/g, '$1')],
  ['short times', (text) => text.replaceAll('.000', '').replace('00:01:10.500', '0:01:10.5').replace(' --> ', '-->')],
  ['&amp;', (text) => text.replace('&', '&amp;')],
  ['the unit pixel', (text) => text.replaceAll('xywh=', 'xywh=pixel:')],
  ['percent', (text) => text.replace('150,100,150,100', 'percent:50,50,50.0,50')],
  ['spaces and escapes in a region', (text) => text.replace('0,0,150,100', '0, 0%2C150 ,100')],
  [
    'other parts in a fragment',
    (text) => text.replace('#xywh=0,0,150,100', '#xywh=1,1,1,1&t=1,2&amp;xywh=0,0,150,100'),
  ],
  ['cues out of order', (text) => fileOf(...text.split('\n\n').slice(1).reverse())],
])('a file with %s gives its cues', (_, change) => {
  expect(summary(change(PLAIN))).toEqual([
    [0, 5000, 'a.jpg?v=1&k=2', 0, 0, 150, 100],
    [5000, 70_500, 'b.jpg', 150, 100, 150, 100],
  ]);
});

test.each(['my film 1.JPG', '/thumbs/1', 'thumb?at=5', 'data:image/png;base64,AA'])('%s is a whole image', (url) => {
  expect(summary(fileOf(`100:00:00.000 --> 100:00:00.001\n${url}`))).toEqual([[36e7, 36e7 + 1, url, 0, 0, 300, 200]]);
});

test('a late start, a gap and an overlap move no cue from its time', () => {
  const times = ['00:02.000 --> 00:04.000', '00:05.000 --> 00:08.100', '00:08.000 --> 00:09.000'];
  expect(durationsOf(read(fileOf(...times.map((line) => `${line}\na.jpg`))))).toEqual([5000, 3000, 1000]);
});

test.each([
  ['00:00:05,000 --> 00:00:06,000\na.jpg', 6, 'two times'],
  ['00:00:05.000 -> 00:00:06.000\na.jpg', 6, 'two times'],
  ['00:00:05.000 --> 00:00:61.000\na.jpg', 6, 'two times'],
  ['-00:05.000 --> 00:06.000\na.jpg', 6, 'two times'],
  ['00:06.000 --> 00:05.000\na.jpg', 6, 'ends before'],
  [FIRST, 6, 'no image URL'],
  [`${FIRST}\n\n${FIRST}\na.jpg`, 6, 'no image URL'],
  ['b.jpg', 6, 'no times'],
  [`${FIRST}\na.jpg#xywh=0,0,160`, 7, 'its region'],
  [`${FIRST}\na.jpg#xywh=-1,0,160,90`, 7, 'its region'],
  [`${FIRST}\na.jpg#xwyh=0,0,160,90`, 7, 'its region'],
  [`${FIRST}\na.jpg#xywh=0,0,0,90`, 7, 'empty region'],
  [`${FIRST}\na.jpg#xywh=percent:0,0,160,90`, 7, 'over 100'],
  [`${FIRST}\n#xywh=0,0,160,90`, 7, 'no URL'],
  [`${FIRST}\ncaf\ufffd.jpg`, 7, 'UTF-8'],
])('the cue %j is refused with its line', (cue, line, fault) => {
  const error = { code: 'corrupt', message: expect.stringMatching(`line ${line} .*${fault}`) };
  expect(() => read(fileOf(`${FIRST}\na.jpg`, cue))).toThrow(expect.objectContaining(error));
});

test.each([
  [fileOf(`${FIRST}\nHello.`), 'unsupported', 'line 4 .*subtitles'],
  [fileOf(`${FIRST}\n<i>What?</i>`), 'unsupported', 'line 4 .*subtitles'],
  ['1\n00:00:00,000 --> 00:00:05,000\nHello', 'unsupported', 'SRT.* line 1 '],
  ['WEBVTT', 'corrupt', 'no cues'],
])('%j is no storyboard', (text, code, message) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(message) }));
});

test('cues count toward maxFrames', () => {
  expect(() => read(PLAIN, { maxFrames: 1 })).toThrow(expect.objectContaining({ code: 'limit' }));
});
