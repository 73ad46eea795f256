import { alternate, printTable } from './figures.js';

/** A new window's own interface keeps both cores busy for over half a second. */
const WINDOW_START_MS = 1500;

/** The page's tasks while a file is loaded, edited with each of the built-in operations, and exported. */
export async function benchExport({ lab, files, runs }) {
  const edits = await lab.withPage((call) => call('exporting', 'listEdits'));
  const results = await alternate(edits, runs, (edit) =>
    lab.withPage(async (call, page) => {
      await call('exporting', 'listEdits');
      await page.waitForTimeout(WINDOW_START_MS);
      const tasks = await traceTasks(page, () => call('exporting', 'exportFile', edit, lab.urlOf(files[0])));
      return {
        'longest task ms': Math.max(...tasks.map(({ time }) => time)),
        'most CPU in a task ms': Math.max(...tasks.map(({ cpu }) => cpu)),
        'tasks over 50 ms': tasks.filter(({ time }) => time > 50).length,
      };
    }),
  );
  printTable(
    'Exporting',
    edits.map((edit) => ({ edit, ...results[edit] })),
  );
  return results;
}

/** Each task of the page's thread. Its CPU time leaves out the waits for a core, which a busy machine adds. */
async function traceTasks(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['toplevel'] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threadOf = ({ pid, tid }) => `${pid}/${tid}`;
  const pageThreads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf);
  return traceEvents
    .filter((event) => event.name.endsWith('::RunTask') && event.dur && pageThreads.includes(threadOf(event)))
    .map(({ dur, tdur = 0 }) => ({ time: dur / 1000, cpu: tdur / 1000 }));
}
