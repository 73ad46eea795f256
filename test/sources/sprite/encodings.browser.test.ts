import { describe, expect, onTestFinished, test } from 'vitest';
import { createPlayer, spriteSheet } from '../../../src/player/index.ts';
import { packedAtlases } from '../../support/fixtures/atlas-formats.ts';
import { hashAtlas } from '../../support/fixtures/atlas.ts';

const TEXTS = {
  JSON: JSON.stringify(hashAtlas(['walk_2', 'walk_10'])),
  ...Object.fromEntries(Object.entries(packedAtlases()).map(([name, { text }]) => [name, text])),
};

const codesOf = (text) => Array.from(text, (character: string) => character.charCodeAt(0));
const utf16 = (text) => Uint8Array.from(codesOf(text).flatMap((code) => [code & 255, code >> 8]));
const bigUtf16 = (text) => Uint8Array.from(codesOf(text).flatMap((code) => [code >> 8, code & 255]));

async function tagsOf(atlas) {
  const player = createPlayer(spriteSheet({ atlas, image: new ImageData(64, 64) }));
  onTestFinished(player.destroy);
  await player.load();
  return player.getState().tags;
}

describe.each(Object.entries(TEXTS))('%s', (_name, original) => {
  const text = original.replaceAll('walk', 'größe');

  test('keeps its names in UTF-8, whatever a server calls it, and in UTF-16 with a byte-order mark', async () => {
    const files = [
      new Blob([text], { type: 'text/plain; charset=iso-8859-1' }),
      new Blob([`\ufeff${text}`]),
      utf16(`\ufeff${text}`),
      bigUtf16(`\ufeff${text}`),
    ];
    for (const file of files) expect(await tagsOf(file)).toContain('größe');
  });

  test('is refused in Latin-1, and in UTF-16 with no mark', async () => {
    for (const file of [Uint8Array.from(codesOf(text)), utf16(text)]) {
      await expect(tagsOf(file)).rejects.toThrow('Save it as UTF-8');
    }
  });
});
