// A type is an input where a user's program gives it, and an output where the package does.
import ts from 'typescript';
import { casesOf, membersOf } from './declarations.js';

export const opposite = (role) => (role === 'input' ? 'output' : 'input');

/** Follows the exported values, to learn in which roles they use each type. */
export function findRoles({ checker, hasOwnShape, contentsOf }, values) {
  const used = { input: new Set(), output: new Set() };

  function visit(type, role) {
    if (used[role].has(type) || (role === 'input' && isHandle(type))) return;
    used[role].add(type);
    if (type.isUnion()) return type.types.forEach((part) => visit(part, role));
    if (!hasOwnShape(type)) return contentsOf(type).forEach((content) => visit(content, role));
    for (const member of membersOf(type)) visit(checker.getTypeOfSymbol(member), role);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      visit(signature.getReturnType(), role);
      for (const parameter of signature.parameters) {
        const given = checker.getTypeOfSymbol(parameter);
        if (role === 'output') inputs.push(given);
        else visit(given, 'output');
      }
    }
  }

  /** An object with methods that the package makes, such as a player. A user hands it back, and never writes one. */
  function isHandle(type) {
    return (
      used.output.has(type) && hasOwnShape(type) && membersOf(type).some(({ flags }) => flags & ts.SymbolFlags.Method)
    );
  }

  /** A union is also used where a wider one holds all its cases. */
  function rolesOf(type) {
    const holdsIt = (other) => casesOf(type).every((part) => casesOf(other).includes(part));
    return isHandle(type) ? ['output'] : ['input', 'output'].filter((role) => [...used[role]].some(holdsIt));
  }

  // Outputs come first, so that handles are known by the time they are met as inputs.
  const inputs = [];
  for (const value of values) visit(value, 'output');
  for (const input of inputs) visit(input, 'input');
  return { isHandle, rolesOf };
}
