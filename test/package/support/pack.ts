import { existsSync } from 'node:fs';
import { cp, mkdtemp, readdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, run } from './run.ts';

/** Packs the last build once for all tests. `DIST` names a build in another folder. */
export default async function pack(project) {
  const dist = process.env.DIST ?? join(ROOT, 'dist');
  if (!existsSync(dist)) throw new Error(`There is no build in ${dist}. Run "npm run build" first.`);
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'animated-image-kit-')));

  // A copy without scripts, because npm 10 runs `prepare` in spite of --ignore-scripts.
  const copy = join(scratch, 'package');
  const { scripts, ...manifest } = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
  for (const name of [...manifest.files, 'LICENSE', 'README.md']) {
    await cp(name === 'dist' ? dist : join(ROOT, name), join(copy, name), { recursive: true });
  }
  await writeFile(join(copy, 'package.json'), JSON.stringify(manifest));
  await run(copy, 'npm', 'pack', '--pack-destination', scratch);

  const tarball = (await readdir(scratch)).find((name) => name.endsWith('.tgz'));
  project.provide('scratch', scratch);
  project.provide('tarball', join(scratch, tarball));
  return () => rm(scratch, { recursive: true, force: true });
}
