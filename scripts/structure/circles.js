// Finds circles of imports, between files and between the children of one folder.

/** Where two paths part: their common folder, and its child on each side. A folder's name ends in a slash. */
export function fork(from, to) {
  const [fromParts, toParts] = [from, to].map((path) => path.split(/(?<=\/)/));
  const depth = fromParts.findIndex((part, index) => part !== toParts[index]);
  return { folder: fromParts.slice(0, depth).join(''), from: fromParts[depth], to: toParts[depth] };
}

/** Gives a function that describes the circle that an import closes, if there is one. */
export function createCircleFinder(graph) {
  const fileLinks = new Map();
  const siblingLinks = new Map();
  for (const [file, targets] of graph) {
    for (const target of targets.filter((other) => other !== file)) {
      const { folder, from, to } = fork(file, target);
      addLink(fileLinks, file, target, target);
      addLink(siblingLinks, folder + from, folder + to, `${file} imports ${target}`);
    }
  }

  return (file, target) => {
    const files = shortestWay(fileLinks, target, file);
    if (files) return `These files import each other in a circle: ${[file, target, ...files.labels].join(' → ')}.`;
    const { folder, from, to } = fork(file, target);
    const siblings = shortestWay(siblingLinks, folder + to, folder + from);
    if (!siblings) return undefined;
    const circle = [folder + from, ...siblings.nodes].join(' → ');
    return `These siblings import each other in a circle: ${circle}. On the way back, ${siblings.labels.join(', and ')}.`;
  };
}

function addLink(links, from, to, label) {
  if (!links.has(from)) links.set(from, new Map());
  links.get(from).set(to, label);
}

function shortestWay(links, start, goal) {
  const ways = new Map([[start, { nodes: [start], labels: [] }]]);
  // The loop also visits what it adds, nearest first.
  for (const [node, way] of ways) {
    if (node === goal) return way;
    for (const [next, label] of links.get(node) ?? []) {
      if (!ways.has(next)) ways.set(next, { nodes: [...way.nodes, next], labels: [...way.labels, label] });
    }
  }
  return undefined;
}
