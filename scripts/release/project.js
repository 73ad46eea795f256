// The project as it stands, with its last build or the one in `DIST`.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { entryTypes } from '../entries.js';
import { HOOKS_PAGE } from './snapshot.js';

const root = join(import.meta.dirname, '../..');
const dist = resolve(process.env.DIST ?? join(root, 'dist'));
const { version, exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const hooksPage = readFileSync(join(root, HOOKS_PAGE), 'utf8');

export const RELEASES = join(root, 'test/releases');
export const project = { version, dist, exports, entries: entryTypes(dist), hooksPage };
