// What the release check asks of the TypeScript compiler.
import { join } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: [],
  // So that a build outside the project finds React's types too.
  paths: { react: [join(import.meta.dirname, '../../node_modules/@types/react/index.d.ts')] },
};

/** Loads declaration files together, so that all share the types of the platform. */
export function loadDeclarations(files) {
  const host = { ...ts.createCompilerHost(OPTIONS), jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const program = ts.createProgram(files, OPTIONS, host);
  const checker = program.getTypeChecker();
  const isOwnFile = (file) =>
    !program.isSourceFileDefaultLibrary(file) && !program.isSourceFileFromExternalLibrary(file);

  /** A class or an interface of the platform or of React. */
  const isForeign = ({ symbol }) =>
    Boolean(symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) &&
    !symbol.declarations.some((node) => isOwnFile(node.getSourceFile()));

  return {
    checker,

    /** A name that does not resolve counts as `any`, which would fit everything. */
    errors: () =>
      program
        .getSourceFiles()
        .filter(isOwnFile)
        .flatMap((file) => program.getSemanticDiagnostics(file))
        .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),

    /** Maps a file's exports to `{ symbol, value, type }`: the type of the value, and the type that the name stands for. */
    exportsOf(file) {
      const module = checker.getSymbolAtLocation(program.getSourceFile(file));
      const describe = (alias) => {
        const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
        const isValue = checker.getPropertyOfType(checker.getTypeOfSymbol(module), alias.name);
        const value = isValue && checker.getTypeOfSymbol(symbol);
        const type = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
        return [alias.name, { symbol, value, type }];
      };
      return new Map(checker.getExportsOfModule(module).map(describe));
    },

    /** Whether a type is made of members and signatures that the package has a say in. A component is. */
    hasOwnShape(type) {
      if (type.isIntersection()) return type.types.every((part) => part.flags & ts.TypeFlags.Object);
      if (!(type.flags & ts.TypeFlags.Object) || checker.isTupleType(type)) return false;
      return !isForeign(type) || type.getCallSignatures().length > 0;
    },

    /** What an array, a tuple, a promise or the like holds. */
    contentsOf(type) {
      if (!(type.flags & ts.TypeFlags.Object && type.objectFlags & ts.ObjectFlags.Reference)) return [];
      return checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
    },
  };
}

export const casesOf = (type) => (type.isUnion() ? type.types : [type]);

export const isPublic = (node) =>
  !node ||
  !(
    ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
    (node.name && ts.isPrivateIdentifier(node.name))
  );

export const membersOf = (type) => type.getProperties().filter((member) => isPublic(member.valueDeclaration));
