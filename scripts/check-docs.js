// Type-checks each ts and tsx block of the docs against the last build (or `DIST`), follows each relative link, and looks
// in that build for each style hook that a table lists.
// Checks the Markdown files given on the command line, or else README.md and those in docs.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { entryTypes } from './entries.js';
import { documentedHooks, missingHooks } from './style-hooks.js';

const root = join(import.meta.dirname, '..');
const dist = process.env.DIST ?? join(root, 'dist');
const FENCE = /^ *```(\w*).*\n([^]*?)^ *```/gm;
const LINK = /\]\(([^)\s]+)|\b(?:src|href)="([^"]+)"|^\[[^\]]+\]: (\S+)/gm;

const read = (page) => readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
const lineAt = (text, index) => text.slice(0, index).split('\n').length;
const blankOut = (text, pattern) => text.replace(pattern, (found) => found.replace(/./g, ' '));
const fault = (page, line, message) => `${relative('.', page)}:${line}: ${message}`;

function examplesOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCE)]
    .filter(([, language]) => language === 'ts' || language === 'tsx')
    .map(({ 1: language, 2: code, index }) => ({ page, language, code, firstLine: lineAt(text, index) + 1 }));
}

function checkExamples(examples) {
  // The files exist only in memory. Their place in the project lets them find React's types.
  const nameOf = ({ language }, index) => join(root, `example-${index}.${language}`).replaceAll('\\', '/');
  const files = new Map(examples.map((example, index) => [nameOf(example, index), example]));
  const entries = [...entryTypes(dist)];
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    jsx: ts.JsxEmit.ReactJSX,
    types: ['node', 'vite/client'],
    paths: Object.fromEntries(entries.map(([name, file]) => [name, [file]])),
  };
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => root;
  host.readFile = (name) => files.get(name)?.code ?? ts.sys.readFile(name);

  return ts.getPreEmitDiagnostics(ts.createProgram([...files.keys()], options, host)).map((diagnostic) => {
    const message = ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n');
    const example = files.get(diagnostic.file?.fileName);
    if (!example) return message;
    return fault(example.page, example.firstLine + lineAt(example.code, diagnostic.start) - 1, message);
  });
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  const headings = blankOut(read(page), FENCE).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function checkLinks(page) {
  const prose = blankOut(blankOut(read(page), FENCE), /`[^`\n]+`/g);
  return [...prose.matchAll(LINK)].flatMap((match) => {
    const link = match[1] ?? match[2] ?? match[3];
    if (/^[a-z]+:/i.test(link)) return [];
    const [path, anchor] = decodeURI(link).split('#');
    const target = path ? resolve(dirname(page), path) : page;
    const isFound = existsSync(target) && (!anchor || !target.endsWith('.md') || anchorsOf(target).includes(anchor));
    return isFound ? [] : fault(page, lineAt(prose, match.index), `The link to ${link} leads nowhere.`);
  });
}

function checkHooks(page) {
  const hooks = documentedHooks(read(page));
  if (hooks.length === 0) return [];
  return missingHooks(hooks, dist).map((hook) => `${relative('.', page)}: The build has no ${hook}.`);
}

const markdownIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? join(folder, name) : []));
const givenPages = process.argv.slice(2);
const pages = givenPages.length > 0 ? givenPages : [root, join(root, 'docs')].flatMap(markdownIn);
const faults = [
  ...checkExamples(pages.flatMap(examplesOf)),
  ...pages.flatMap(checkLinks),
  ...pages.flatMap(checkHooks),
];
if (givenPages.length === 0 && pages.every((page) => documentedHooks(read(page)).length === 0)) {
  faults.push('No page has a table of style hooks that scripts/style-hooks.js can read.');
}
for (const message of faults) console.error(message);
if (faults.length > 0) process.exitCode = 1;
