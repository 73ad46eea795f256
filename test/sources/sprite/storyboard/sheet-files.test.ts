import { expect, test } from 'vitest';
import { defer } from '../../../../src/base/defer.ts';
import { nextTask } from '../../../../src/base/next-task.ts';
import { SheetFiles } from '../../../../src/sources/sprite/storyboard/sheet-files.ts';
import { createFakeClock } from '../../../support/fake-clock.ts';

function start(room) {
  const clock = createFakeClock({ afterEach: nextTask });
  const downloads = [];
  function fetchSheet(url, signal) {
    const { promise, resolve } = defer();
    downloads.push({ url, signal, finish: () => resolve(new Blob([url])) });
    return promise;
  }
  const files = new SheetFiles(fetchSheet, { after: (...args) => clock.after(...args) }, room);
  function want(url) {
    const controller = new AbortController();
    const file = files.get(url, controller.signal).catch(() => {});
    return { file, leave: () => controller.abort() };
  }
  return { clock, files, downloads, want, urls: () => downloads.map(({ url }) => url).join('') };
}

test('a sweep fetches no sheet that it passes, and the sheet where it stops takes over the line', async () => {
  const { clock, downloads, want, urls } = start();
  for (const url of 'abcdefghij') {
    const { leave } = want(url);
    await clock.advance(16);
    leave();
  }
  want('k');
  await clock.advance(100);
  expect(urls()).toBe('ak');
  expect(downloads.map(({ signal }) => signal.aborted)).toEqual([true, false]);
});

test('a download goes on from one request to the next, and the next sheet starts when it ends', async () => {
  const { clock, downloads, want, urls } = start();
  want('a').leave();
  await clock.advance(1);
  const { file } = want('a');
  want('b');
  downloads[0].finish();
  expect(await (await file).text()).toBe('a');
  await clock.advance(1);
  expect(urls()).toBe('ab');
});

test('with no room left, the file that was used longest ago goes', async () => {
  const { downloads, want, urls } = start(2);
  for (const url of 'abacab') {
    const { file } = want(url);
    downloads.at(-1).finish();
    await file;
  }
  expect(urls()).toBe('abcb');
});

test('closing stops the downloads', () => {
  const { files, downloads, want } = start();
  want('a');
  files.close();
  expect(downloads[0].signal.aborted).toBe(true);
});
