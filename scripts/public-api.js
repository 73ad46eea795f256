// Reads the public API from declaration files.
import ts from 'typescript';

/**
 * `entries` maps names to declaration files. Gives each entry's exports as `{ name, symbol, text }`, and the faults:
 * members without a doc comment, and types that a signature names but no entry exports.
 */
export function readPublicApi(entries) {
  // Only our own declarations matter, so those of the platform are not loaded.
  const options = { module: ts.ModuleKind.Preserve, types: [], noLib: true };
  const program = ts.createProgram([...entries.values()], options);
  const checker = program.getTypeChecker();
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const exportsOf = new Map();
  for (const [entry, file] of entries) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    const members = exported.map((alias) => ({ name: alias.name, symbol: original(alias) }));
    for (const member of members) member.text = member.symbol.declarations?.map(print).join('\n');
    exportsOf.set(entry, members);
  }

  const names = new Map([...exportsOf.values()].flat().map(({ symbol, name }) => [symbol, name]));
  const isHidden = (symbol) =>
    !names.has(symbol) &&
    !(symbol.flags & ts.SymbolFlags.TypeParameter) &&
    symbol.declarations?.some((node) => !program.isSourceFileFromExternalLibrary(node.getSourceFile()));

  const faults = new Set();
  for (const [symbol, name] of names) {
    if (!symbol.declarations) faults.add(`${name} is exported, but has no declaration. Is it marked @internal?`);
    for (const declaration of symbol.declarations ?? []) {
      if (!hasComment(declaration)) faults.add(`${name} has no doc comment.`);
      for (const member of membersOf(declaration)) {
        // A setter shares its getter's comment.
        if (hasComment(member) || ts.isSetAccessor(member)) continue;
        faults.add(`${name}.${member.name?.getText() ?? 'constructor'} has no doc comment.`);
      }
      for (const reference of typeNamesIn(declaration)) {
        const used = checker.getSymbolAtLocation(reference);
        if (used && isHidden(original(used)))
          faults.add(`${name} uses ${reference.getText()}, which no entry exports.`);
      }
    }
  }
  return { exportsOf, faults: [...faults] };
}

const isPrivate = (node) =>
  Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) ||
  Boolean(node.name && ts.isPrivateIdentifier(node.name));

const hasComment = (node) => ts.getJSDocCommentsAndTags(node).some((doc) => doc.comment);

/** The members of a class, an interface, or the object types that an alias combines. */
function membersOf(node) {
  if (ts.isTypeAliasDeclaration(node) || ts.isParenthesizedTypeNode(node)) return membersOf(node.type);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types.flatMap(membersOf);
  // A member of type `never` only keeps the cases of a union apart.
  return (node.members ?? []).filter(
    (member) => !isPrivate(member) && member.type?.kind !== ts.SyntaxKind.NeverKeyword,
  );
}

function typeNamesIn(node) {
  const isHeritage = ts.isExpressionWithTypeArguments(node);
  const names = [node.typeName ?? node.exprName ?? node.qualifier ?? (isHeritage ? node.expression : [])].flat();
  node.forEachChild((child) => void names.push(...typeNamesIn(child)));
  return names;
}

/** A declaration with its comments, and without private members. */
function print(declaration) {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  let text = node.getSourceFile().text.slice(node.getStart(undefined, true), node.end);
  for (const member of node.members ?? []) {
    if (isPrivate(member) && !ts.isConstructorDeclaration(member)) text = text.replace(member.getFullText(), '');
  }
  return text.replace(/^(export )?(declare )?/gm, '').replace(/import\(["'][^"']+["']\)\./g, '');
}
