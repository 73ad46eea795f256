// Checks docs/api.md against the last build, or against the one in `DIST`. With --write, rewrites it.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { entryTypes } from './entries.js';
import { readPublicApi } from './public-api.js';

const root = join(import.meta.dirname, '..');
const REPORT = join(root, 'docs/api.md');
const INTRODUCTION = `# API reference

Everything that the package exports. \`npm run api\` makes this page from the built types, and \`npm test\` fails when the two differ.`;

/** What several entries export is described under the first of these. */
const HOMES = ['/codec', '/player', '/edit', '', '/element', '/video'].map((path) => `animated-image-kit${path}`);

function describeEntry(entry, exportsOf) {
  const homeOf = ({ symbol }) => HOMES.find((home) => exportsOf.get(home).some((other) => other.symbol === symbol));
  const members = exportsOf.get(entry).toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
  const shared = HOMES.filter((home) => home !== entry).flatMap((home) => {
    const names = members.filter((member) => homeOf(member) === home).map(({ name }) => `\`${name}\``);
    return names.length > 0 ? `Also, as in \`${home}\`: ${names.join(', ')}.` : [];
  });
  for (const member of members)
    if (!homeOf(member)) faults.push(`${member.name} is in no section. Add ${entry} to HOMES.`);
  const own = members.filter((member) => homeOf(member) === entry);
  const isType = ({ text }) => /^(interface|type) /m.test(text);
  const block = (list) => `\`\`\`typescript\n${list.map(({ text }) => text).join('\n\n')}\n\`\`\``;
  const values = own.filter((member) => !isType(member));
  const valueBlocks = values.length > 0 ? [block(values)] : [];
  return [`## \`${entry}\``, ...valueBlocks, `### Types of \`${entry}\``, block(own.filter(isType)), ...shared];
}

const { exportsOf, faults } = readPublicApi(entryTypes(process.env.DIST ?? join(root, 'dist')));
const sections = [...exportsOf.keys()]
  .filter((entry) => exportsOf.get(entry).length > 0)
  .flatMap((entry) => describeEntry(entry, exportsOf));
const report = await format([INTRODUCTION, ...sections].join('\n\n'), {
  ...(await resolveConfig(REPORT)),
  filepath: REPORT,
});

if (process.argv.includes('--write')) await writeFile(REPORT, report);
else if ((await readFile(REPORT, 'utf8')).replaceAll('\r\n', '\n') !== report) {
  faults.push('The public API differs from docs/api.md. If that is meant, run "npm run api" and commit the page.');
}
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
