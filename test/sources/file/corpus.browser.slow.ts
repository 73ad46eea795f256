import { describe, expect, test } from 'vitest';
import { differenceFromImg, loadImg, MOST_DIFFERENCE, overGrey, showView } from '../../support/beside.tsx';
import { corpusUrl, skipCorpus } from '../../support/served.ts';

const isBlank = (image) => new Uint32Array(overGrey(image).data.buffer).every((pixel) => pixel === 0xff999999);

const corpus = skipCorpus ? [] : Object.keys(await (await fetch(corpusUrl('expected.json'))).json());

describe.skipIf(skipCorpus)('the corpus', () => {
  test.each(corpus)('%s shows as in an <img>, or at least settles', async (name) => {
    const image = await loadImg(corpusUrl(name));
    // Chromium loads some damaged files, and then paints nothing.
    if (image && !isBlank(image)) expect(await differenceFromImg(image)).toBeLessThanOrEqual(MOST_DIFFERENCE);
    else expect((await showView(corpusUrl(name))).error?.name ?? 'ImageError').toBe('ImageError');
  });
});
