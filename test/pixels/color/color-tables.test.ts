import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { applyColorTables } from '../../../src/pixels/color/apply-color-tables.ts';
import { createColorTables } from '../../../src/pixels/color/color-tables.ts';
import { differsFromSrgb } from '../../../src/pixels/color/differs-from-srgb.ts';
import { paint, seededRandom } from '../../support/fixtures/frames.ts';
import * as icc from '../../support/fixtures/icc.ts';
import { chart, labelled } from '../../support/fixtures/tagged.ts';
import { meanDifference } from '../../support/looks.ts';
import { distance } from '../../support/stills.ts';

function converted(pixels, from, to = undefined) {
  const data = pixels.data.slice();
  applyColorTables(structuredClone(createColorTables(from, to)), data);
  return { ...pixels, data };
}

test.each(Object.entries(icc.rgbProfiles()))('a profile with %s converts as libvips does', async (name, profile) => {
  const file = await labelled(chart(), 'png', profile);
  const data = await sharp(file).ensureAlpha().raw().toBuffer();
  expect(meanDifference(chart(), { ...chart(), data })).toBeGreaterThan(5);
  // On these, libvips is over a level from Chromium, which we follow.
  const tolerance = ['a table of words', 'five stages', 'a table beside a matrix'].includes(name) ? 1.6 : 0.5;
  expect(meanDifference(converted(chart(), { icc: profile }), { ...chart(), data })).toBeLessThan(tolerance);
});

test.each(['Display P3', 'a table of bytes'])('%s leaves alpha and clear pixels alone', (name) => {
  const pixels = paint(3, 1, (x) => [235, 78, 61, [255, 40, 0][x]]);
  const [...data] = converted(pixels, { icc: icc.rgbProfiles()[name] }).data;
  const color = data.slice(0, 3);
  expect(color).not.toEqual([235, 78, 61]);
  expect(data).toEqual([...color, 255, ...color, 40, 235, 78, 61, 0]);
});

test('sRGB comes back from a wider space as it was, but for rounding', () => {
  const space = { icc: icc.p3Profile() };
  const wide = converted(chart(), undefined, space);
  expect(distance(wide, chart())).toBeGreaterThan(50);
  expect(meanDifference(converted(wide, space), chart())).toBeLessThan(0.6);
});

describe('no pixel is touched', () => {
  const sampled = icc.buildProfile(icc.matrixTags(icc.COLORANTS.srgb, icc.tableCurve(icc.srgbLight, 1024)));
  const { rTRC: _, ...withoutCurve } = icc.matrixTags(icc.COLORANTS.p3);
  test.each([
    ['no description', undefined],
    ['an empty one', {}],
    ['an sRGB profile', { icc: icc.srgbProfile() }],
    ['an sRGB profile whose curve is a table', { icc: sampled }],
    ['the code points of sRGB', { cicp: { primaries: 1, transfer: 13 } }],
    ['an sRGB profile with its code points', { icc: icc.cicpProfile(1, 13) }],
    ['a CMYK profile on RGB', { icc: icc.cmykProfile() }],
    ['a grey profile on RGB', { icc: icc.grayProfile() }],
    ['an RGB profile on CMYK', { icc: icc.p3Profile(), channels: 'cmyk' }],
    ['a profile that lacks a curve', { icc: icc.buildProfile(withoutCurve) }],
    ['three bytes', { icc: Uint8Array.of(1, 2, 3) }],
  ])('for %s', (_name, space) => {
    expect([differsFromSrgb(space), createColorTables(space)]).toEqual([false, undefined]);
  });

  test('for a profile that is cut anywhere', () => {
    const whole = icc.p3Profile();
    for (let length = 0; length < whole.length; length++) {
      const space = { icc: whole.subarray(0, length) };
      expect([differsFromSrgb(space), createColorTables(space)]).toEqual([false, undefined]);
    }
  });
});

test('a damaged profile is ignored or applied, and the quick look never misses one that applies', () => {
  const random = seededRandom(1);
  const spaces = [
    ...Object.values(icc.rgbProfiles()).map((profile) => ({ icc: profile })),
    { icc: icc.grayProfile(), channels: 'gray' },
    { icc: icc.cmykProfile(), channels: 'cmyk' },
    { icc: icc.cicpProfile(9, 13) },
  ];
  const outcomes = new Set();
  for (let round = 0; round < 300; round++) {
    const sound = spaces[round % spaces.length];
    const space = { ...sound, icc: sound.icc.slice() };
    for (let count = 1 + random(12); count > 0; count--) {
      space.icc[random(Math.min(space.icc.length, 480))] = [0, 1, 0x7f, 0xff, random(256)][random(5)];
    }
    const tables = createColorTables(space);
    outcomes.add(tables !== undefined);
    if (!tables) continue;
    expect(differsFromSrgb(space)).toBe(true);
    expect(converted(chart(), space).data.every((value, at) => at % 4 < 3 || value === 255)).toBe(true);
  }
  expect(outcomes.size).toBe(2);
});
