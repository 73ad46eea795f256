// What goes with the requests for the files that an atlas names.
import { describe, expect, onTestFinished, test } from 'vitest';
import { createPlayer, frameSequence, spriteSheet } from '../../../src/player/index.ts';
import { hashAtlas, jsonBytes } from '../../support/fixtures/atlas.ts';
import { sent, serve, setCookie } from '../../support/served.ts';
import { plain, toFile } from '../still-images.ts';

const SECRETS = { headers: { Authorization: 'Bearer 1', 'X-Key': '2' }, credentials: 'include' };
const ALL = ['Bearer 1', '2', 'visitor=1'];
const NONE = [undefined, undefined, undefined];

const here = ({ url }) => new URL(url, location.href).href;
const serveImage = async (options) => serve(await toFile(plain(0)), { cors: true, ...options });
const atlasOf = (image, ...related) => hashAtlas([crypto.randomUUID()], { image, related_multi_packs: related });
const serveAtlas = (json, options) => serve(jsonBytes(json), { cors: true, ...options });
const serveRedirect = (redirect) => serve('', { cors: true, redirect });
const queriesOf = async (file) => (await file.log()).map(({ query }) => query);
const secretsOf = async (file) =>
  (await file.headers()).map((headers) => [headers.authorization, headers['x-key'], headers.cookie]);

async function load(source, fetchOptions) {
  setCookie();
  const player = createPlayer(source, { fetchOptions, autoPlay: false });
  onTestFinished(player.destroy);
  await player.load();
  return player.getState();
}

const loadAtlas = (atlas, fetchOptions = SECRETS) => load(spriteSheet({ atlas }), fetchOptions);

async function hashOf(bytes) {
  const digest = await crypto.subtle.digest('SHA-256', await new Blob([bytes]).arrayBuffer());
  return `sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}`;
}

describe('headers and credentials', () => {
  test.each(['url', 'sameSiteUrl'])("reach every file on the atlas's own origin (%s)", async (where) => {
    const images = [await serveImage(), await serveImage()];
    const linked = await serveAtlas(atlasOf(images[1].url));
    const atlas = await serveAtlas(atlasOf(images[0].url, linked.url));
    await loadAtlas(atlas[where]);
    for (const file of [atlas, linked, ...images]) expect(await secretsOf(file)).toEqual([ALL]);
  });

  test('reach no image on another origin, nor a linked file there, nor what that names', async () => {
    const images = [await serveImage(), await serveImage(), await serveImage()];
    const back = await serveAtlas(atlasOf(images[2].url));
    const linked = await serveAtlas(atlasOf(images[1].url, here(back)));
    const atlas = await serveAtlas(atlasOf(images[0].sameSiteUrl, linked.sameSiteUrl));
    expect(await loadAtlas(atlas.url)).toMatchObject({ frameCount: 3 });
    for (const file of [linked, back, ...images]) expect(await secretsOf(file)).toEqual([NONE]);
  });

  test('do not reach the image of a linked file that is wrapped in a data URL', async () => {
    const [own, image] = [await serveImage(), await serveImage()];
    const wrapped = `data:application/json,${encodeURIComponent(JSON.stringify(atlasOf(image.url)))}`;
    await loadAtlas((await serveAtlas(atlasOf(own.url, wrapped))).sameSiteUrl);
    expect(await secretsOf(image)).toEqual([NONE]);
  });

  test.each([
    ['parsed JSON', (json) => json],
    ['a Blob', (json) => new Blob([jsonBytes(json)])],
    ['the URL of a Blob', (json) => URL.createObjectURL(new Blob([jsonBytes(json)]))],
  ])("of an atlas that is %s reach only the page's origin", async (_, wrap) => {
    const [own, other] = [await serveImage(), await serveImage()];
    await loadAtlas(wrap(atlasOf(own.url)));
    await loadAtlas(wrap(atlasOf(other.sameSiteUrl)));
    expect([await secretsOf(own), await secretsOf(other)]).toEqual([[ALL], [NONE]]);
  });

  test('do not reach the origin that the atlas was redirected to', async () => {
    const image = await serveImage();
    const moved = await serveAtlas(atlasOf(image.url));
    await loadAtlas(`${(await serveRedirect(moved.sameSiteUrl)).url}?token=1`);
    expect([await secretsOf(image), await queriesOf(image)]).toEqual([[NONE], ['']]);
  });

  test("follow an image's redirect within the origin, and not out of it", async () => {
    const [own, other] = [await serveImage(), await serveImage()];
    for (const target of [own.url, other.sameSiteUrl]) {
      await loadAtlas((await serveAtlas(atlasOf((await serveRedirect(target)).url))).url);
    }
    expect([await secretsOf(own), await secretsOf(other)]).toEqual([[ALL], [NONE]]);
  });

  test('are not sent by an <img> where the other origin has no CORS headers', async () => {
    const image = await serveImage({ cors: false });
    const loading = loadAtlas((await serveAtlas(atlasOf(image.sameSiteUrl))).url);
    await expect(loading).rejects.toMatchObject({ code: 'network' });
    expect(new Set((await secretsOf(image)).flat())).toEqual(new Set([undefined]));
  });

  test('reach an image that the caller names, wherever it is', async () => {
    const image = await serveImage();
    await load(spriteSheet({ atlas: (await serveAtlas(atlasOf())).url, image: image.sameSiteUrl }), SECRETS);
    expect(await secretsOf(image)).toEqual([ALL]);
  });
});

test("the method and the body are the atlas's alone", async () => {
  const image = await serveImage();
  const atlas = await serveAtlas(atlasOf(image.url));
  await loadAtlas(atlas.url, { method: 'POST', body: 'secret' });
  expect([await atlas.log(), await image.log()]).toMatchObject([[{ method: 'POST' }], [{ method: 'GET' }]]);
  expect([await sent(atlas, 'content-length'), await sent(image, 'content-length')]).toEqual([['6'], [undefined]]);
});

describe("the atlas's query", () => {
  test('goes as it is spelled to the files on its origin, and to no other', async () => {
    const query = '?v=2&token=a%2Fb~c+d';
    const [own, other] = [await serveImage(), await serveImage()];
    const linked = await serveAtlas(atlasOf(other.foreignUrl));
    await loadAtlas((await serveAtlas(atlasOf(own.url, linked.url))).url + query, {});
    expect(await Promise.all([own, linked, other].map(queriesOf))).toEqual([[query], [query], ['']]);
  });

  test("goes to the image that has the atlas's name", async () => {
    const id = crypto.randomUUID();
    const image = await serveImage({ name: `${id}.png` });
    await loadAtlas(`${(await serveAtlas(atlasOf(), { name: `${id}.json` })).url}?v=2`, {});
    expect(await queriesOf(image)).toEqual(['?v=2']);
  });

  test("gives way to an image's own parameters", async () => {
    const image = await serveImage();
    await loadAtlas(`${(await serveAtlas(atlasOf(`${image.url}?v=7`))).url}?v=2&token=1`, {});
    expect(await queriesOf(image)).toEqual(['?v=7&token=1']);
  });

  test('is left off for an image that refuses it', async () => {
    const image = await serveImage({ needsQuery: '' });
    const state = await loadAtlas(`${(await serveAtlas(atlasOf(image.url))).url}?signature=1`, {});
    expect([state.warnings, await queriesOf(image)]).toEqual([[], ['?signature=1', '']]);
  });
});

describe('integrity', () => {
  test("is the atlas's, and not that of its other files", async () => {
    const image = await serveImage();
    const json = atlasOf(image.url, (await serveAtlas(atlasOf(image.url))).url);
    const { url } = await serveAtlas(json);
    expect(await loadAtlas(url, { integrity: await hashOf(jsonBytes(json)) })).toMatchObject({ frameCount: 2 });
    await expect(loadAtlas(url, { integrity: await hashOf('other') })).rejects.toMatchObject({ code: 'network' });
  });

  test("is the sheet's where the atlas is data", async () => {
    const atlas = atlasOf((await serveImage()).url);
    const integrity = await hashOf(await toFile(plain(0)));
    expect(await loadAtlas(atlas, { integrity })).toMatchObject({ status: 'ready' });
    await expect(loadAtlas(atlas, { integrity: await hashOf('other') })).rejects.toMatchObject({ code: 'network' });
  });

  test('of a sequence lists the hash of each file', async () => {
    const files = [await toFile(plain(0)), await toFile(plain(1))];
    const source = frameSequence(await Promise.all(files.map(async (file) => (await serve(file)).url)));
    const hashes = await Promise.all(files.map(hashOf));
    await expect(load(source, { integrity: hashes[0] })).rejects.toThrow('one hash for 2 files');
    const player = createPlayer(source, { fetchOptions: { integrity: hashes.join(' ') }, autoPlay: false });
    onTestFinished(player.destroy);
    await Promise.all([player.load(), player.seek(1)]);
    expect(player.getState()).toMatchObject({ frame: 1, warnings: [] });
  });
});

test('a multipack that is given as data with its image says that its other files are not read', async () => {
  const { warnings } = await load(spriteSheet({ atlas: atlasOf('a.png', 'b.json'), image: plain(0) }));
  expect(warnings).toEqual([expect.stringContaining("the atlas's URL")]);
});
