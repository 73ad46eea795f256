import { join, resolve } from 'node:path';
import { CORPUS, hasCorpus } from '../support/corpus.js';

const FEED = [
  'gifuct-js/horses',
  'shoelace/walk',
  'flanimatedimage/rock',
  'flanimatedimage/flanimatedimage-demo-player',
  'recyclerview-animators/demo4',
  'modern-gif/test4',
  'sdwebimage/1@2x',
];
const gifs = (...names) => names.map((name) => `gif/${name}.gif`);

const CORPUS_SETS = {
  long: ['long.gif'],
  decode: ['long.gif', ...gifs(...FEED, 'wuffs/gifplayer-muybridge')],
  feed: gifs(...FEED, 'gifu/mugen'),
  hero: gifs('flanimatedimage/rock'),
  emoji: gifs('wuffs/muybridge'),
  formats: [
    ...[
      'apng4android/test1.png',
      'apng4android/test2.png',
      'apng4android/test3.png',
      'apngkit/elephant_apng.apng',
      'pillow/iss634.apng',
    ].map((name) => `apng/${name}`),
    ...[
      'shoelace/tie',
      'apng4android/1',
      'apng4android/world-cup',
      'apng4android/world-cup_lossy',
      'yyimage/nyancat@2x',
      'whatsapp-stickers/03_Heart',
      'whatsapp-stickers/21_YouAreMyHero',
    ].map((name) => `webp/${name}.webp`),
  ],
  exact: ['long.gif', ...gifs(...FEED, 'wuffs/gifplayer-muybridge', 'modern-gif/test2')],
  command: [
    'long.gif',
    ...gifs('gifu/mugen', 'flanimatedimage/flanimatedimage-demo-player', 'apng4android/1'),
    ...gifs('glide/transparent_gif', 'glide/interlaced_transparent_gif', 'modern-gif/test2', 'modern-gif/test11'),
  ],
  encode: ['webp/shoelace/tie.webp', 'webp/apng4android/1.webp', 'gif/modern-gif/test2.gif'],
};

/** The paths of each set: from the given files, or else from the corpus. */
export function chooseSets(given) {
  if (given.length === 0) {
    if (!hasCorpus)
      throw new Error('There is no corpus beside the project. Name some files: npm run bench -- a.gif b.webp');
    return Object.fromEntries(
      Object.entries(CORPUS_SETS).map(([set, names]) => [set, names.map((name) => join(CORPUS, name))]),
    );
  }
  const files = given.map((file) => resolve(file));
  const gif = files.filter((file) => /\.gif$/i.test(file));
  const formats = files.filter((file) => !gif.includes(file));
  return {
    long: gif.slice(0, 1),
    hero: gif.slice(0, 1),
    decode: gif,
    feed: gif,
    emoji: gif.slice(-1),
    formats,
    exact: gif,
    command: gif,
    encode: files,
  };
}
