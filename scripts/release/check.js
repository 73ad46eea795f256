// Holds a build against the snapshots of releases.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { compareExports } from './compare-exports.js';
import { loadDeclarations } from './declarations.js';
import { HOOKS_PAGE, MANIFEST, snapshotTypes } from './snapshot.js';
import { documentedHooks, missingHooks } from './style-hooks.js';

/** Lists what the build in `dist` breaks of each release in the folder `releases`. */
export function checkReleases(releases, { dist, entries, exports, hooksPage }) {
  const folders = readdirSync(releases, { withFileTypes: true }).filter((item) => item.isDirectory());
  if (folders.length === 0) return [`There is no release in ${releases}.`];
  const snapshots = folders.map(({ name: version }) => {
    const manifest = JSON.parse(readFileSync(join(releases, version, MANIFEST), 'utf8'));
    return { version, manifest, types: snapshotTypes(join(releases, version), manifest) };
  });
  const built = new Map([...entries].filter(([, file]) => existsSync(file)));
  const declarations = loadDeclarations(
    [built, ...snapshots.map(({ types }) => types)].flatMap((map) => [...map.values()]),
  );
  const errors = declarations.errors();
  if (errors.length > 0) return errors;

  const documented = documentedHooks(hooksPage);
  return snapshots.flatMap(({ version, manifest, types }) =>
    [
      ...manifest.exports.filter((path) => !isBuilt(exports[path], dist)).map((path) => `The entry ${path} is gone.`),
      ...compareExports(declarations, types, built),
      ...missingHooks(manifest.hooks, dist).map((hook) => `${hook} is gone from the build.`),
      ...manifest.hooks
        .filter((hook) => !documented.includes(hook))
        .map((hook) => `${hook} is gone from ${HOOKS_PAGE}.`),
    ].map((fault) => `Breaks ${version}: ${fault}`),
  );
}

function isBuilt(target, dist) {
  const file = typeof target === 'string' ? target : target?.default;
  return file === './package.json' || (Boolean(file) && existsSync(join(dist, relative('dist', file))));
}
