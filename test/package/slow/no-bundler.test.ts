import { readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CORPUS, readCorpus, skipCorpus } from '../../support/corpus.js';
import { createLinkedApp, writeFiles } from '../support/app.ts';
import { expectPlayInWorkers, expectStripes, removeImageDecoder, shareBrowser } from '../support/browser.ts';
import { serve } from '../support/site.ts';

/** No chunk on the way to a picture is this large but libwebp's. */
const LIBWEBP_BYTES = 100_000;

const visit = shareBrowser();
let app;
beforeAll(async () => void (app = await createLinkedApp({ template: 'plain' })));

const show = ({ page }, name) => page.evaluate((name) => void window.show(name), name);
const sizeOf = async (path) => (await stat(join(app, path))).size;
const scriptsOf = ({ requests }) => requests.filter((path) => path.endsWith('.js'));

test('a GIF and a WebP play in workers on a page with no bundler', async () => {
  const tab = await visit((await serve(app)).url);
  await show(tab, 'stripes.gif');
  await show(tab, 'stripes.webp');
  await expectPlayInWorkers(tab);
});

test('without ImageDecoder, the built worker decodes a WebP by WebAssembly', async () => {
  const site = await serve(app);
  const tab = await visit(site.url, { before: removeImageDecoder });
  await show(tab, 'stripes.webp');
  await expectStripes(tab, 'stripes.webp');
  expect(await tab.decodingWorkers()).toBe(1);
  expect(Math.max(...(await Promise.all(scriptsOf(site).map(sizeOf))))).toBeGreaterThan(LIBWEBP_BYTES);
});

test('a page that plays a GIF fetches no other codec and no encoder', async () => {
  const site = await serve(app);
  const tab = await visit(site.url);
  await show(tab, 'stripes.gif');
  await expectStripes(tab, 'stripes.gif');

  const names = scriptsOf(site).map((path) => basename(path).replace(/-[\w-]{8}\.js$/, ''));
  expect(names).toContain('gif');
  const foreign = /png|webp|avif|jpeg|jp2|tiff|bmp|dib|ico|icns|lzw|binary|writer|encode|entry|sprite|sequence|react/;
  expect(names.filter((name) => foreign.test(name))).toEqual([]);
});

test("an atlas format's code is fetched only when a file of that format is met", async () => {
  const site = await serve(app);
  const { page } = await visit(site.url);
  const load = (text) =>
    page.evaluate(async (text) => {
      const { createPlayer, spriteSheet } = window.kit;
      await createPlayer(spriteSheet({ atlas: new Blob([text]), image: 'sheet.png' })).load();
    }, text);
  const readers = () =>
    scriptsOf(site).flatMap((path) => /sparrow|cocos|libgdx|createjs|other-formats/.exec(path) ?? []);

  await load('{ "frames": [{ "frame": { "x": 0, "y": 0, "w": 8, "h": 6 } }] }');
  expect(readers()).toEqual([]);
  await load('<TextureAtlas><SubTexture x="0" y="0" width="8" height="6"/></TextureAtlas>');
  expect(readers()).toEqual(['sparrow']);
});

test('whichever lazy chunk fails to load, the GIF plays or gives a network error, and then recovers', async () => {
  const site = await serve(app);
  const tab = await visit(site.url);
  const upFront = scriptsOf(site).length;
  await show(tab, 'stripes.gif');
  await expectStripes(tab, 'stripes.gif');

  // Earlier versions keep a failed import until the page is reloaded.
  const retriesImports = parseInt(tab.page.context().browser().version()) >= 156;
  const outcomes = [];
  for (const chunk of scriptsOf(site).slice(upFront)) {
    await tab.page.reload();
    const player = await tab.page.evaluateHandle(() => window.kit.createPlayer('/stripes.gif'));
    const load = () =>
      player.evaluate((player) =>
        player.load().then(
          () => 'ready',
          (error) => `${error instanceof window.kit.ImageError && error.code}`,
        ),
      );
    site.broken.add(chunk);
    outcomes.push(await load());
    site.broken.clear();
    if (retriesImports) expect(await load(), chunk).toBe('ready');
  }
  expect(outcomes).toContain('network');
  expect(outcomes.filter((outcome) => outcome !== 'network' && outcome !== 'ready')).toEqual([]);
});

describe.skipIf(skipCorpus)('the corpus', () => {
  test.for(['gif/wuffs/muybridge.gif', 'gif/pillow/dispose_prev.gif'])(
    '%s shows its expected frames through the built worker',
    async (name) => {
      const expected = JSON.parse(await readFile(join(CORPUS, 'expected.json'), 'utf8'))[name];
      await writeFiles(app, {
        [name]: await readCorpus(name),
        'fingerprint.js': await readCorpus('fingerprint.mjs'),
        'crc.js': "import { crc } from './fingerprint.js'; window.crc = crc;",
      });
      const tab = await visit((await serve(app)).url);
      await tab.page.addScriptTag({ url: '/crc.js', type: 'module' });

      const sums = await tab.page.evaluate(async (name) => {
        const player = window.show(name, { autoPlay: false });
        const canvas = document.querySelector('canvas');
        await player.load();
        while (!player.getState().complete) await new Promise(requestAnimationFrame);
        const sums = [];
        for (let frame = 0; frame < player.getState().frameCount; frame++) {
          await player.seek(frame);
          sums.push(window.crc(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)));
        }
        return sums;
      }, name);
      expect(sums).toEqual(expected.crc);
      expect(await tab.decodingWorkers()).toBe(1);
    },
  );
});
