import { describe, expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { allFrames, feedByteByByte, openHeld } from '../../../support/decoding.ts';
import { hasImageDecoder } from '../../../support/features.ts';
import { avifSamples, buildAvif } from '../../../support/fixtures/avif.ts';
import { avifMatrices, RAMP } from '../../../support/fixtures/avif-matrices.ts';
import { colorAt } from '../../../support/fixtures/frames.ts';
import { fetchCorpus, skipCorpus } from '../../../support/served.ts';
import { decode, distance } from '../../../support/stills.ts';

const { animated, still, translucent } = avifSamples();

function hueAt(pixels, x = 1, y = 1) {
  const color = colorAt(pixels, x, y).slice(0, 3);
  return ['red', 'green', 'blue'][color.indexOf(Math.max(...color))];
}

test.skipIf(hasImageDecoder)('without ImageDecoder, a file is refused as unsupported', async () => {
  await expect(openImage(animated)).rejects.toMatchObject({ code: 'unsupported' });
});

describe.runIf(hasImageDecoder)('with ImageDecoder', () => {
  test('a sequence is indexed from its container, and decodes in any order', async () => {
    const image = await openImage(animated);
    expect(image).toMatchObject({ format: 'avif', width: 16, height: 8, hasAlpha: false });
    expect(image.frames.map(({ duration }) => duration)).toEqual([50, 120, 2000, 50]);
    for (const index of [0, 1, 3, 2, 0, 3]) expect(hueAt(await image.frame(index))).toBe(index % 2 ? 'blue' : 'red');
  });

  test.each([0, 1, 3])('a sequence of %i plays has that loop count', async (plays) => {
    expect((await openImage(buildAvif({ durations: [50, 50], plays }))).loopCount).toBe(plays);
  });

  test('a still image is one frame, with straight alpha', async () => {
    expect((await allFrames(still)).map((frame) => hueAt(frame))).toEqual(['red']);
    const image = await openImage(translucent);
    const errors = colorAt(await image.frame(0), 4, 4).map((value, at) => Math.abs(value - [200, 100, 50, 128][at]));
    expect(image.hasAlpha).toBe(true);
    expect(Math.max(...errors)).toBeLessThanOrEqual(4);
  });

  test.each([
    [[['irot', 1]], 8, 16, [1, 14]],
    [[['irot', 2]], 16, 8, [14, 6]],
    [[['imir', 1]], 16, 8, [14, 1]],
    [
      [
        ['irot', 1],
        ['imir', 1],
      ],
      8,
      16,
      [6, 14],
    ],
  ])('the transforms %j are applied', async (transforms, width, height, [x, y]) => {
    const [frame] = await allFrames(buildAvif({ transforms }));
    expect([frame.width, frame.height, hueAt(frame, x, y)]).toEqual([width, height, 'red']);
  });

  // Firefox converts by itself. It rounds coarsely, and does not know YCgCo.
  const matrices = ['identity10', 'bt2020Limited', ...(navigator.userAgent.includes('Firefox') ? [] : ['ycgco12'])];
  test.each(matrices)('the matrix of %s gives the stored colours', async (name) => {
    expect(distance(await decode(avifMatrices()[name]), RAMP)).toBeLessThanOrEqual(6);
  });

  test.each(['halved', 'halvedAcross10'])('the chroma of %s is as smooth as the browser shows it', async (name) => {
    const file = avifMatrices()[name];
    const context = new OffscreenCanvas(RAMP.width, RAMP.height).getContext('2d');
    context.drawImage(await createImageBitmap(new Blob([file])), 0, 0);
    const shown = context.getImageData(0, 0, RAMP.width, RAMP.height);
    expect(distance(await decode(file), shown)).toBeLessThanOrEqual(3);
  });

  test('frames play while the rest is on its way', async () => {
    const { image, release } = await openHeld(animated, animated.length - 100);
    expect(hueAt(await image.frame(1))).toBe('blue');
    expect(image.frameCount).toBe(2);
    await release();
    expect(hueAt(await image.frame(2))).toBe('red');
  });

  test('fed a byte at a time, each frame is reported once it is whole', async () => {
    const { reportedAt, pictures } = await feedByteByByte(animated);
    expect([reportedAt.length, reportedAt.at(-1)]).toEqual([4, animated.length]);
    expect(pictures).toEqual((await allFrames(animated)).map(({ data }) => data));
  });

  test('a file that breaks off keeps its good frames, with a warning', async () => {
    const image = await openImage(animated.subarray(0, -10));
    expect(image).toMatchObject({ frameCount: 3, warnings: [expect.stringContaining('breaks off')] });
    expect(hueAt(await image.frame(2))).toBe('red');
  });

  test('a still image that breaks off is corrupt', async () => {
    for (const length of [40, 120, still.length - 10]) {
      await expect(allFrames(still.subarray(0, length))).rejects.toMatchObject({ code: 'corrupt' });
    }
  });

  test('the limits hold before anything is decoded', async () => {
    for (const limits of [{ maxPixels: 100 }, { maxFrames: 3 }]) {
      await expect(openImage(animated, { limits })).rejects.toMatchObject({ code: 'limit' });
    }
  });
});

describe.skipIf(skipCorpus)('real files', () => {
  const readText = async (name) => new TextDecoder().decode(await fetchCorpus(name));
  const moduleUrl = (source) => URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));

  /** The corpus's own check, without the parts that need Node. */
  async function loadCheck() {
    const source = await readText('check.mjs');
    const imports = `import { crc, grid, gridDistance } from '${moduleUrl(await readText('fingerprint.mjs'))}';`;
    const body = source.slice(source.indexOf('const REFUSALS'), source.indexOf('if (process.argv'));
    return (await import(/* @vite-ignore */ moduleUrl(imports + body))).checkFile;
  }

  const folders = [...(hasImageDecoder ? ['avif/'] : []), 'webp/apng4android/', 'webp/image-rs/'];

  // Node tests read the WebP files with libwebp. Here the browser's decoder may take its place.
  test.each(folders)('those in %s match other decoders', async (folder) => {
    const checkFile = await loadCheck();
    const entries = Object.entries(JSON.parse(await readText('expected.json'))).filter(([name]) =>
      name.startsWith(folder),
    );
    expect(entries).not.toHaveLength(0);
    for (const [name, want] of entries)
      expect(await checkFile(openImage, await fetchCorpus(name), want), name).toBeUndefined();
  });

  test.runIf(hasImageDecoder)('EXIF and XMP are found', async () => {
    const { metadata } = await openImage(await fetchCorpus('avif/libavif/colors-animated-8bpc-alpha-exif-xmp.avif'));
    expect(String.fromCharCode(...metadata.exif.subarray(0, 2))).toMatch(/II|MM/);
    expect(metadata.xmp).toContain('<x:xmpmeta');
  });
});
