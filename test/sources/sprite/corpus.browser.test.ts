import { describe, expect, onTestFinished, test } from 'vitest';
import { openImage } from '../../../src/codec/index.ts';
import { createPlayer, spriteSheet } from '../../../src/player/index.ts';
import { corpusUrl, fetchCorpus, skipCorpus } from '../../support/served.ts';
import { drawn } from '../still-images.ts';

const ATLASES = Object.entries({
  'excalibur-aseprite': 'beetle',
  'flixel-demos': 'anim-trim player test-rotation test-trim',
  'ggez-aseprite': 'boonga',
  peachy: 'countAndColours man sound',
  'pixijs-examples': 'dudes',
  pixijs: '0123456789 building1 building1@2x fighter monsters multi-pack-0 multi-pack-1 sprite-sheet-trim spritesheet',
}).flatMap(([folder, names]) => names.split(' ').map((name) => [folder, name]));

/** The frames of one file, each with its sheet as our codec decodes it: the player uses the browser's decoder. */
async function readFrames(path) {
  const { frames, meta } = await (await fetch(corpusUrl(`${path}.json`))).json();
  const sheet = await (await openImage(await fetchCorpus(`${path}.png`))).frame(0);
  return { meta, frames: Object.entries(frames).map(([key, frame]) => ({ filename: key, ...frame, sheet })) };
}

async function expectedFrames(folder, name) {
  const { meta, frames } = await readFrames(`sprite/${folder}/${name}`);
  for (const pack of meta.related_multi_packs ?? []) {
    frames.push(...(await readFrames(`sprite/${folder}/${pack.replace('.json', '')}`)).frames);
  }
  const sortKey = ({ filename }) => filename.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return meta.app.includes('aseprite') ? frames : frames.sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
}

/** How far each frame moves for its pivot to meet the others. Only one atlas has pivots that differ. */
function movesOf(frames, name) {
  if (name !== 'dudes') return frames.map(() => ({ x: 0, y: 0 }));
  // Frames of 142×157, 119×181, 123×177 and 155×165, on their centres.
  return [
    [6, 12],
    [18, 0],
    [16, 2],
    [0, 8],
  ].map(([x, y]) => ({ x, y }));
}

/** Cuts a frame out pixel by pixel, with no canvas. */
function cutOut({ sheet, frame, rotated, spriteSourceSize }, { width, height }, move) {
  const [left, top] = [spriteSourceSize.x + move.x, spriteSourceSize.y + move.y];
  const from = new Uint32Array(sheet.data.buffer, sheet.data.byteOffset);
  const to = new Uint32Array(width * height);
  for (let y = 0; y < frame.h; y++) {
    for (let x = 0; x < frame.w; x++) {
      const offset = rotated ? x * sheet.width + frame.h - 1 - y : y * sheet.width + x;
      to[(top + y) * width + left + x] = from[frame.y * sheet.width + frame.x + offset];
    }
  }
  return new Uint8Array(to.buffer);
}

/**
 * A canvas loses up to a level as it multiplies colours by alpha (WebKit rounds down), and half a level as it divides
 * again. Opaque pixels and alpha itself must be exact.
 */
function countWrong(actual, expected) {
  let wrong = 0;
  for (let at = 0; at < expected.length; at++) {
    const alpha = at % 4 === 3 ? 255 : expected[at | 3];
    const allowed = alpha === 255 ? 0 : 255 / alpha + 0.5;
    if (Math.abs(actual[at] - expected[at]) > allowed) wrong++;
  }
  return wrong;
}

describe.skipIf(skipCorpus)('atlases from real tools', () => {
  test.each(ATLASES)('%s/%s plays the right pixels for the right time', async (folder, name) => {
    const frames = await expectedFrames(folder, name);
    const player = createPlayer(spriteSheet({ atlas: corpusUrl(`sprite/${folder}/${name}.json`) }), {
      autoPlay: false,
    });
    onTestFinished(player.destroy);
    await player.load();

    const size = {
      width: Math.max(...frames.map(({ sourceSize }) => sourceSize.w)),
      height: Math.max(...frames.map(({ sourceSize }) => sourceSize.h)),
    };
    expect(player.getState()).toMatchObject({ ...size, durations: frames.map(({ duration = 100 }) => duration) });
    for (const [index, frame] of frames.entries()) {
      await player.seek(index);
      expect(
        countWrong(drawn(player, size).data, cutOut(frame, size, movesOf(frames, name)[index])),
        frame.filename,
      ).toBe(0);
    }
  });
});
