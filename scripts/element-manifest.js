// Describes <animated-image> for editors and other tools, in the format of a custom elements manifest.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const read = (path) => readFileSync(join(import.meta.dirname, '..', path), 'utf8');

const commentOf = (node) => ts.getJSDocCommentsAndTags(node)[0].comment.replace(/\s+/g, ' ');

function propertiesOf({ members }) {
  return members.filter(ts.isPropertySignature).map((member) => ({
    name: member.name.text,
    description: commentOf(member),
    type: { text: member.type.getText() },
  }));
}

/** The rows of the tables in one section of the docs, whose first cell is code. A row may give several names. */
function rowsOf(page, heading) {
  const section = read(page)
    .split(/^#+ /m)
    .find((text) => text.startsWith(heading));
  return section.match(/^\| `.*/gm).flatMap((row) => {
    const [, names, description] = row.split(/ *\| */);
    return names.match(/[\w-]+/g).map((name) => ({ name, description }));
  });
}

/** It is made from the element's types and the docs' tables, so that it cannot differ from them. */
export function elementManifest() {
  const { statements } = ts.createSourceFile('types.ts', read('src/element/types.ts'), ts.ScriptTarget.Latest, true);
  const typeNamed = (name) => statements.find((statement) => statement.name?.text === name);
  const name = 'AnimatedImageElement';
  const tagName = 'animated-image';
  const declaration = {
    kind: 'class',
    customElement: true,
    name,
    tagName,
    description: commentOf(typeNamed(name)),
    attributes: propertiesOf(typeNamed('AnimatedImageAttributes')),
    members: propertiesOf(typeNamed(name)).map((property) => ({ kind: 'field', ...property })),
    events: propertiesOf(typeNamed('AnimatedImageEventMap')),
    slots: [{ name: '', description: 'The `<img>`, or a `<picture>` round it.' }],
    cssParts: rowsOf('docs/element.md', 'Style the controls'),
    cssProperties: rowsOf('docs/controls.md', 'Theming'),
  };
  const definition = { kind: 'custom-element-definition', name: tagName, declaration: { name } };
  return {
    schemaVersion: '1.0.0',
    modules: [
      { kind: 'javascript-module', path: 'dist/element.js', declarations: [declaration], exports: [definition] },
    ],
  };
}
