import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { encodeVideo } from '../../src/video/index.ts';
import { frameOf } from '../support/fixtures/flashes.ts';
import { alphasOf, alphasOn, clearFrame, numberedFrame, numberOn, PATCHES, patchesOn, pixelAt } from './numbered.js';
import { fileOf, packetsOf } from './remux.ts';
import {
  clipBytes,
  failureOf,
  largestDifference,
  open,
  openElement,
  pixelsIn,
  range,
  start,
  videoTest,
  watchDecoders,
} from './support.ts';

declare const __TEST_MODE__: string;

const OPAQUE = [255, 255, 255, 255];
const PAUSED = { autoPlay: false };

/** Firefox's decoder cannot tell an alpha below 17 from 0, nor one above 234 from 255. */
const asDecoded = (alpha) => (__TEST_MODE__ !== 'firefox' ? alpha : alpha < 17 ? 0 : alpha > 234 ? 255 : alpha);

function expectFrame(pixels, number, alphas = alphasOf(number).map(asDecoded)) {
  expect(numberOn(pixels)).toBe(number);
  expect(largestDifference(alphasOn(pixels), alphas), `frame ${number}: ${alphasOn(pixels)}`).toBeLessThanOrEqual(3);
}

describe.each(['clear-vp8.webm', 'clear-vp9.webm'])('%s keeps its transparency', (name) => {
  videoTest('through seeks, and in a thumbnail', async () => {
    const watch = watchDecoders();
    const { player, canvas, idle } = await start(await clipBytes(name), PAUSED, { budget: 0 });
    expect(player.getState().warnings).toEqual([]);
    for (const frame of [0, 1, 19, 18, 20, 35, 5]) {
      await player.seek(frame);
      expectFrame(pixelsIn(canvas), frame);
    }
    expectFrame(pixelsIn(await player.thumbnail(27, { width: 32 })), 27);
    void player.seek(39);
    player.destroy();
    await idle();
    expect([watch.openDecoders(), watch.openFrames()]).toEqual([0, 0]);
  });

  videoTest('in reverse play, which decodes each frame and its alpha about once', async () => {
    const watch = watchDecoders();
    const { canvas, clock } = await start(await clipBytes(name), { direction: 'reverse' });
    await clock.advance(20);
    for (const frame of range(0, 39).reverse()) {
      await clock.advance(40);
      expectFrame(pixelsIn(canvas), frame);
    }
    expect(watch.decodes).toBeLessThanOrEqual(100);
  });

  for (const width of [128, 48, 200]) {
    videoTest(`in a clip ${width} pixels wide, whose alpha is straight`, async () => {
      const clip = await open(await clipBytes(name), { width });
      for (const number of [4, 5, 30, 29]) {
        const frame = await clip.frame(number);
        expectFrame(frame, number);
        expect([frame.width, alphasOn(frame)[number % 2], pixelAt(frame, 0.5, 0.1)[3]]).toEqual([width, 0, 255]);
        // Multiplied by its alpha, the third would be half as bright.
        expect(largestDifference(patchesOn(frame)[2], PATCHES[2])).toBeLessThanOrEqual(12);
      }
    });
  }
});

describe('alpha is a stream of its own', () => {
  const packetsIn = async (name) => packetsOf(await clipBytes(name));

  /** The colours have key frames at 0 and 20, and the alpha at 0 and 30. */
  async function outOfStep() {
    const alphas = await packetsIn('clear-long-run.webm');
    return (await packetsIn('clear-vp8.webm')).map((packet, at) => packet.clone({ sideData: alphas[at].sideData }));
  }

  videoTest('whose key frames may be other than those of the colours', async () => {
    const clip = await open(await fileOf(await outOfStep()));
    for (const number of [25, 35, 20, 19, 30, 29]) expectFrame(await clip.frame(number), number);
  });

  videoTest('so a cut may lose some of it, which is said', async () => {
    const clip = await open(await fileOf((await outOfStep()).slice(20)));
    expect(clip.warnings).toEqual([expect.stringMatching(/first frames are opaque/)]);
    expectFrame(await clip.frame(9), 29, OPAQUE);
    expectFrame(await clip.frame(10), 30);
  });

  videoTest('and a frame that has none is opaque', async () => {
    const hasAlpha = (number) => number >= 20 && number < 30;
    const packets = await packetsIn('clear-vp8.webm');
    const some = packets.map((packet, number) => (hasAlpha(number) ? packet : packet.clone({ sideData: {} })));
    const clip = await open(await fileOf(some, { canBeTransparent: true }));
    for (const number of [19, 20, 29, 30, 25, 3]) {
      expectFrame(await clip.frame(number), number, hasAlpha(number) ? undefined : OPAQUE);
    }
  });

  videoTest('that is damaged if its size is not that of the colours', async () => {
    const [key] = await packetsIn('clear-vp8.webm');
    // The low byte of the height in a VP8 key frame.
    key.sideData.alpha[8] = 48;
    const clip = await open(await fileOf([key]));
    expect(await failureOf(clip.frame(0), 'corrupt')).toMatch(/Frame 0/);
  });

  videoTest('that turns with the picture', async () => {
    const frame = await (await open(await fileOf(await packetsIn('clear-vp8.webm'), { rotation: 90 }))).frame(0);
    // The clear patch has gone from the bottom left to the top left.
    const alphas = [pixelAt(frame, 0.25, 0.12)[3], pixelAt(frame, 0.75, 0.12)[3], pixelAt(frame, 0.25, 0.88)[3] < 20];
    expect([frame.width, frame.height, alphas]).toEqual([96, 128, [0, 255, true]]);
  });
});

describe('encodeVideo', () => {
  const webm = (frames, options = {}) => encodeVideo(frames, { format: 'webm', ...options });

  videoTest('keeps transparency in a WebM, also where it starts after a run of opaque frames', async () => {
    const clear = range(3, 30).map((number) => clearFrame(number));
    const bytes = await webm([...range(0, 3).map((number) => numberedFrame(number, { duration: 1000 })), ...clear]);
    const clip = await open(bytes);
    for (const number of [0, 2]) expectFrame(await clip.frame(number), number, OPAQUE);
    for (const number of [3, 4, 29]) expectFrame(await clip.frame(number), number);
    const packets = await packetsOf(bytes);
    expect(packets.every(({ sideData }) => sideData.alpha)).toBe(true);
    expect(packets.filter(({ type }) => type === 'key').map(({ timestamp }) => timestamp)).toEqual([0, 2, 4]);

    // WebKit's <video> ignores alpha.
    if (__TEST_MODE__ === 'webkit') return;
    const { pixelsAt } = await openElement(bytes, 'video/webm');
    expectFrame(await pixelsAt(3060), 4, alphasOf(4));
    expectFrame(await pixelsAt(2500), 2, OPAQUE);
    expectFrame(await pixelsAt(4060), 29, alphasOf(29));
  });

  videoTest('leaves no fringe round a shape, and stores nothing that was hidden', async () => {
    const RED = [220, 30, 30];
    const isInside = (x, y) => Math.hypot(x - 33, y - 25) < 15;
    const disc = (hidden) => frameOf((x, y) => (isInside(x, y) ? RED : [...hidden, 0]), { width: 65, height: 49 });
    const bytes = await webm(disc([0, 255, 0]));
    const { data, width } = await (await open(bytes)).frame(0);
    const errors = range(0, data.length / 4).map((pixel) => {
      const [wanted, from] = isInside(pixel % width, Math.floor(pixel / width)) ? [[...RED, 255], 0] : [[0], 3];
      return largestDifference(wanted, [...data.subarray(pixel * 4 + from, pixel * 4 + 4)]);
    });
    expect(Math.max(...errors)).toBeLessThanOrEqual(20);
    const [[stored], [other]] = [await packetsOf(bytes), await packetsOf(await webm(disc([0, 0, 255])))];
    expect(stored.data).toEqual(other.data);
  });

  test.runIf(['chromium', 'slow'].includes(__TEST_MODE__))('keeps alpha exact, unless the quality is low', async () => {
    const frame = frameOf((x, y) => [90, 90, 90, (x * x + 7 * y) % 256], { width: 65, height: 49 });
    const alphasIn = ({ data }) => data.filter((_, at) => at % 4 === 3);
    const [exact, small] = [await webm(frame), await webm(frame, { quality: 0.2 })];
    expect(alphasIn(await (await open(exact)).frame(0))).toEqual(alphasIn(frame));
    expect(small.length).toBeLessThan(exact.length * 0.9);
  });

  videoTest('keeps transparency in VP8, where the browser cannot write VP9', async () => {
    // Opening a clip first gives the error of a browser without WebCodecs.
    await open(await clipBytes('clear-vp8.webm'));
    const isSupported = VideoEncoder.isConfigSupported.bind(VideoEncoder);
    const spy = vi.spyOn(VideoEncoder, 'isConfigSupported');
    spy.mockImplementation(async (config) => (config.codec === 'vp8' ? isSupported(config) : { supported: false }));
    onTestFinished(() => spy.mockRestore());
    const bytes = await webm([numberedFrame(0), clearFrame(1), clearFrame(2)], { quality: 0.9 });
    expect(String.fromCharCode(...bytes.subarray(0, 512))).toContain('V_VP8');
    const clip = await open(bytes);
    expectFrame(await clip.frame(0), 0, OPAQUE);
    expectFrame(await clip.frame(2), 2);
  });

  videoTest('writes no alpha for opaque frames, or with a matte', async () => {
    for (const bytes of [await webm(numberedFrame(0)), await webm(clearFrame(0), { matte: [255, 255, 255] })]) {
      expect((await packetsOf(bytes)).map(({ sideData }) => sideData.alpha)).toEqual([undefined]);
    }
  });

  videoTest('flattens an MP4 onto white', async () => {
    const frame = await (await open(await encodeVideo(clearFrame(0), { format: 'mp4' }))).frame(0);
    expect(largestDifference(pixelAt(frame, 0.12, 0.75), OPAQUE)).toBeLessThanOrEqual(6);
  });
});
