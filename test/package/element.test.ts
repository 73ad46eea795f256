import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createLinkedApp, PACKAGE, writeFiles } from './support/app.ts';
import { PATIENCE, shareBrowser } from './support/browser.ts';
import { serve } from './support/site.ts';

const visit = shareBrowser();

const ENTRY = `/${PACKAGE}/dist/element.js`;

/** A page with one script tag and no bundler. */
async function createPage(attributes, width, scripts = [ENTRY]) {
  const app = await createLinkedApp();
  const tags = scripts.map((src) => `<script type="module" src="${src}"></script>`).join('');
  const markup = `<animated-image ${attributes}><img src="stripes.gif" alt="Stripes" width="${width}"></animated-image>`;
  await writeFiles(app, { 'index.html': `<!doctype html>${tags}${markup}` });
  return app;
}

test('a GIF and the small button cost at most 48 KiB, and none of the bar', async () => {
  // The GIF is shown at half its size, which takes the most code.
  const app = await createPage('', 4);
  const { url, requests } = await serve(app);
  const { page } = await visit(url);
  await page.waitForSelector('animated-image[data-playing] canvas[width="4"]', PATIENCE);
  await page.waitForSelector('button[aria-label="Pause"]', PATIENCE);

  const ours = [...new Set(requests.filter((path) => path.includes(PACKAGE)))];
  const files = await Promise.all(ours.map((path) => readFile(join(app, path))));
  const kibibytes = files.reduce((sum, file) => sum + gzipSync(file).length, 0) / 1024;
  console.log(`Gzipped: ${kibibytes.toFixed(1)} KiB in ${files.length} files for <animated-image> to play a GIF.`);
  expect(kibibytes).toBeLessThanOrEqual(48);
  expect(files.join()).not.toMatch(/aik-scrubber-handle|aik-save-button/);
});

test('the bar works under a strict policy, with the script loaded twice', async () => {
  const app = await createPage('controls paused', 400, [ENTRY, `${ENTRY}?again`]);
  const policy = `default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:; require-trusted-types-for 'script'; trusted-types animated-image-kit`;
  const { page, complaints, violations } = await visit((await serve(app, { policy })).url);
  await page.getByRole('button', { name: 'Next frame' }).click(PATIENCE);
  await page.waitForSelector('[role="slider"][aria-valuenow="1"]', PATIENCE);
  const [image, bar] = await Promise.all(['img', '.aik-bar'].map((selector) => page.locator(selector).boundingBox()));
  expect([bar.width, bar.y + bar.height]).toEqual([image.width, image.y + image.height]);
  expect([complaints, await violations()]).toEqual([[], []]);
});

test('the image plays on where the code that decodes is blocked', async () => {
  const { url, requests, broken } = await serve(await createPage('paused', 40));
  await (await visit(url)).page.waitForSelector('animated-image[data-status="ready"] img', PATIENCE);
  broken.add(requests.find((path) => path.includes('open-file')));
  const { page } = await visit(url);
  const image = await page.waitForSelector('animated-image[data-status="error"] img', PATIENCE);
  expect(await image.evaluate((element) => getComputedStyle(element).objectPosition)).toBe('50% 50%');
});

test('it plays from a script on another origin, and print shows the image', async () => {
  const cdn = await serve(await createLinkedApp(), { allowsOtherOrigins: true });
  const site = await serve(await createPage('', 40, [new URL(ENTRY, cdn.url)]));
  const { page, complaints, decodingWorkers } = await visit(site.url);
  const image = await page.waitForSelector('animated-image[data-playing] img', PATIENCE);
  const placeOfPicture = () => image.evaluate((element) => getComputedStyle(element).objectPosition);
  expect([await placeOfPicture(), await decodingWorkers(), complaints]).toEqual(['calc(50% - 99999px) 50%', 1, []]);
  await page.emulateMedia({ media: 'print' });
  expect([await placeOfPicture(), await page.isVisible('canvas')]).toEqual(['50% 50%', false]);
});

test('in fullscreen the picture fills the screen, and then lies over the image again', async () => {
  const { page } = await visit((await serve(await createPage('controls paused', 400))).url);
  const boxOf = (selector) => page.locator(selector).boundingBox();
  await page.getByRole('button', { name: 'Enter fullscreen' }).click(PATIENCE);
  await expect.poll(() => boxOf('canvas'), PATIENCE).toEqual({ x: 0, y: 0, ...page.viewportSize() });
  await page.getByRole('button', { name: 'Exit fullscreen' }).click(PATIENCE);
  await expect.poll(() => boxOf('canvas'), PATIENCE).toEqual(await boxOf('img'));
});

test('the manifest names the attributes, properties and parts that the element has', async () => {
  const app = await createPage('controls paused', 400);
  const readJson = async (path) => JSON.parse(await readFile(join(app, PACKAGE, path), 'utf8'));
  const [declaration] = (await readJson((await readJson('package.json')).customElements)).modules[0].declarations;
  const namesOf = (list) => declaration[list].map(({ name }) => name);
  const { page } = await visit((await serve(app)).url);
  await page.waitForSelector('[part~="scrubber-handle"]', PATIENCE);
  const found = await page.$eval(declaration.tagName, (element) => ({
    attributes: element.constructor.observedAttributes,
    members: Object.getOwnPropertyNames(element.constructor.prototype),
    parts: [...element.shadowRoot.querySelectorAll('[part]')].flatMap(({ part }) => [...part]),
  }));
  expect(namesOf('attributes').sort()).toEqual(found.attributes.sort());
  expect(namesOf('members')).toEqual(found.members.filter((name) => !/constructor|Callback/.test(name)));
  expect(found.parts).toEqual(expect.arrayContaining(namesOf('cssParts')));
  expect(namesOf('cssProperties')).toContain('--aik-accent');
});

test('a copied selection pastes a plain image, with none of the controls or the hiding', async () => {
  const { page } = await visit((await serve(await createPage('controls', 400))).url);
  await page.waitForSelector('animated-image[data-playing] select', { ...PATIENCE, state: 'attached' });
  await page.evaluate(() => {
    document.body.prepend('Before');
    document.body.append('after');
    getSelection().selectAllChildren(document.body);
  });
  await page.keyboard.press('ControlOrMeta+c');
  await page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<main contenteditable></main>'));
  await page.focus('main');
  await page.keyboard.press('ControlOrMeta+v');
  const pasted = await page.$eval('main animated-image', ({ innerHTML }) => innerHTML.replace(/src=".*?"/, 'src'));
  expect(pasted).toBe('<slot><img src alt="Stripes" width="400"></slot>');
  const image = await page.$('main img');
  const isShown = (element) => element.naturalWidth > 0 && getComputedStyle(element).objectPosition === '50% 50%';
  await page.waitForFunction(isShown, image, PATIENCE);
  await page.waitForSelector('body > animated-image select', PATIENCE);
});
