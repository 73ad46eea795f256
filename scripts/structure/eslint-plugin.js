// The lint rules `layers` and `no-circles`, for the files under one folder.
import { relative } from 'node:path';
import { createCircleFinder } from './circles.js';
import { importsOf, readImportGraph } from './imports.js';
import { checkDirection, checkPlace } from './layers.js';

/** An editor keeps the linter running, so the files are read again after this many milliseconds. */
const GRAPH_LIFETIME = 10_000;

export function structurePlugin(root) {
  let project;

  function currentProject() {
    if (!project || Date.now() - project.readAt > GRAPH_LIFETIME) {
      const graph = readImportGraph(root);
      project = { graph, findCircle: createCircleFinder(graph), readAt: Date.now() };
    }
    return project;
  }

  const createRule = ({ checkFile, checkImport }) => ({
    meta: { type: 'problem', schema: [] },
    create: ({ filename, sourceCode, report }) => ({
      Program() {
        const { graph } = currentProject();
        const file = relative(root, filename).replaceAll('\\', '/');
        const reportAt = (start, end, message) => {
          const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
          if (message) report({ loc, message });
        };
        reportAt(0, 0, checkFile?.(file, graph));
        for (const { to, start, end } of importsOf(file, sourceCode.text, graph)) {
          reportAt(start, end, checkImport(file, to));
        }
      },
    }),
  });

  return {
    rules: {
      layers: createRule({ checkFile: checkPlace, checkImport: checkDirection }),
      'no-circles': createRule({ checkImport: (file, target) => project.findCircle(file, target) }),
    },
  };
}
