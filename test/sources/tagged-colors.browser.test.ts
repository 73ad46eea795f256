// Every way to a picture shows a Display P3 file in sRGB.
import { describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { frameSequence, spriteSheet } from '../../src/player/index.ts';
import { overGrey } from '../support/beside.tsx';
import { isChromium } from '../support/features.ts';
import { paint } from '../support/fixtures/frames.ts';
import { p3Profile } from '../support/fixtures/icc.ts';
import { createStage, DECODERS } from '../support/stage.ts';
import { distance } from '../support/stills.ts';

const STORED = [235, 78, 61, 255];
const SHOWN = [255, 60, 48, 255];

const flat = (color) => paint(16, 16, () => color);
const encode = (frames, format) => encodeImage(frames, { format, lossless: true, metadata: { icc: p3Profile() } });
const frames = [STORED, [0, 0, 0, 255]].map((color) => ({ ...flat(color), duration: 100 }));

const SOURCES = {
  'a still': () => encode(flat(STORED), 'png'),
  'an animation': () => encode(frames, 'png'),
  'a TIFF': () => encode(frames, 'tiff'),
  'a sheet': async () => spriteSheet({ image: await encode(flat(STORED), 'png'), columns: 1, rows: 1, duration: 100 }),
  'a sheet that we decode': async () =>
    spriteSheet({ image: await encode(flat(STORED), 'tiff'), columns: 1, rows: 1, duration: 100 }),
  'a sequence': async () => frameSequence([await encode(flat(STORED), 'png')], { duration: 100 }),
  'a custom source of opened frames': async () => {
    const image = await openImage(await encode(frames, 'png'));
    return { width: 16, height: 16, durations: [100, 100], frame: (index) => image.frame(index) };
  },
};

/** Other browsers may be set to ignore profiles, and then do so in what they decode for us. */
const DECODED_BY_BROWSER = ['a still', 'a sheet', 'a sequence'];
const names = Object.keys(SOURCES).filter((name) => isChromium || !DECODED_BY_BROWSER.includes(name));

describe.each(DECODERS)('decoded $where', ({ workers }) => {
  test.each(names)('%s has its colours on the canvas, in a snapshot, a thumbnail and a drawing', async (name) => {
    const stage = createStage({ workers });
    const { player, canvas } = await stage.start(await SOURCES[name](), { autoPlay: false });
    const drawing = Object.assign(stage.createCanvas(), { width: 16, height: 16 });
    player.draw(drawing.getContext('2d'), 0, 0, 16, 16);
    const pictures = [canvas, await createImageBitmap(await player.snapshot()), await player.thumbnail(0), drawing];
    for (const picture of pictures) {
      expect(distance(overGrey(picture, { width: 16, height: 16 }), flat(SHOWN))).toBeLessThanOrEqual(2);
    }
  });
});
