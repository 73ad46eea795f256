import { cp, mkdir, mkdtemp, symlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';
import { PICTURES } from './pictures.ts';
import { ROOT, run } from './run.ts';

export const PACKAGE = 'node_modules/animated-image-kit';

export async function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), contents);
  }
}

/** A project outside the checkout, with nothing installed. `template` names a folder of `../apps`. */
export async function createApp(template = undefined) {
  const app = await mkdtemp(join(inject('scratch'), 'app-'));
  await writeFiles(app, { 'package.json': '{ "private": true, "type": "module" }' });
  await writeFiles(join(app, 'public'), PICTURES);
  if (template) await cp(join(import.meta.dirname, '../apps', template), app, { recursive: true });
  return app;
}

/** A project with the tarball unpacked in it, and `links` to this project's packages. It needs no registry. */
export async function createLinkedApp({ template = undefined, links = [] } = {}) {
  const app = await createApp(template);
  await mkdir(join(app, PACKAGE), { recursive: true });
  await run(join(app, PACKAGE), 'tar', '-xzf', inject('tarball'), '--strip-components=1');
  for (const name of links) {
    await mkdir(dirname(join(app, 'node_modules', name)), { recursive: true });
    await symlink(join(ROOT, 'node_modules', name), join(app, 'node_modules', name), 'junction');
  }
  return app;
}

/** Installs packages from the registry, with no forcing flags. Resolves to what npm printed. */
export function install(app, ...packages) {
  return run(app, 'npm', 'install', '--no-audit', '--no-fund', '--save-exact', ...packages);
}

/** Gives an app a video to play, as `/clip.webm`. */
export function addClip(app) {
  return cp(join(ROOT, 'test/video/clips/vp9.webm'), join(app, 'public/clip.webm'));
}

export const createReactApp = () =>
  createLinkedApp({ template: 'react', links: ['react', 'react-dom', '@vitejs/plugin-react'] });
