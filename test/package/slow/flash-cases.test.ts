import sharp from 'sharp';
import { expect, test } from 'vitest';
import { findFlash } from '../../../dist/edit.js';
import { readCorpus, skipCorpus } from '../../support/corpus.js';

/** Plays a case of the Trace Center, cut to the rows that its masks touch and those round them. */
async function* framesOf({ background, layers }) {
  const masks = await Promise.all(
    layers.map(async ({ mask }) =>
      sharp(await readCorpus(`flash/${mask}`))
        .extractChannel('alpha')
        .raw()
        .toBuffer(),
    ),
  );
  const covered = masks.map((mask) => mask.reduce((list, alpha, at) => (alpha && list.push(at), list), []));
  const top = Math.max((Math.min(...covered.map((list) => list[0])) / 1920 - 4) & ~3, 0);
  const height = Math.min(Math.ceil(Math.max(...covered.map((list) => list.at(-1))) / 1920) + 8, 1080) - top;
  const words = new Uint32Array(1920 * height);
  const wordOf = ([red, green, blue]) => red | (green << 8) | (blue << 16) | (255 << 24);
  for (let index = 0; layers.some(({ colors }) => index < colors.length); index++) {
    words.fill(wordOf(background));
    layers.forEach(({ colors }, layer) => {
      const word = colors[index] && wordOf(colors[index]);
      if (word) for (const at of covered[layer]) words[at - top * 1920] = word;
    });
    yield { width: 1920, height, data: new Uint8ClampedArray(words.buffer), duration: 1000 / 30 };
  }
}

test.skipIf(skipCorpus)('no case that flashes is missed, and at most one in ten of the others is held', async () => {
  const cases = Object.entries(JSON.parse(new TextDecoder().decode(await readCorpus('flash/cases.json'))));
  const [missed, held] = [[], []];
  for (const [name, each] of cases) {
    const isFound = !!(await findFlash(framesOf(each), { loop: false }));
    if (isFound !== each.flashes) (isFound ? held : missed).push(name);
  }
  expect(missed).toEqual([]);
  expect(held.length).toBeLessThanOrEqual(cases.filter(([, { flashes }]) => !flashes).length / 10);
});
