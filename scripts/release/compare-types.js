// Compares a released type with today's. An input may widen and gain optional members; an output may gain members.
// Assignability alone would not do: it overlooks a lost optional member, and a method's narrowed parameter.
import ts from 'typescript';
import { casesOf, isPublic, membersOf } from './declarations.js';
import { opposite } from './roles.js';

const { TypeFlags, SymbolFlags } = ts;

/** Gives `compare(old, now, role, path)`, which lists what would break a program written against `old`. */
export function createComparer({ checker, hasOwnShape, contentsOf }, isHandle) {
  const known = { input: new Map(), output: new Map() };
  const show = (type) => checker.typeToString(type);
  const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);
  const changed = (old, now, path) => [`${path} was ${show(old)}, and is ${show(now)}.`];

  function compare(old, now, role, path) {
    if (old === now) return [];
    if (role === 'input' && now.flags & (TypeFlags.Any | TypeFlags.Unknown)) return [];
    if (role === 'output' && old.flags & (TypeFlags.Unknown | TypeFlags.Void)) return [];
    if ((old.flags | now.flags) & TypeFlags.Any) return changed(old, now, path);
    if (old.isUnion() || now.isUnion()) return compareUnions(old, now, role, path);
    if ((old.flags | now.flags) & TypeFlags.Instantiable) return compareGenerics(old, now, role, path);
    if (hasOwnShape(old) && hasOwnShape(now)) return compareShapes(old, now, isHandle(old) ? 'output' : role, path);

    // An array may become read-only as an input, and writable as an output.
    const list = role === 'input' ? now : old;
    const isList = checker.isArrayType(old) && checker.isArrayType(now) && list.symbol.name === 'ReadonlyArray';
    if (isList || (old.target && old.target === now.target)) {
      return contentsOf(old).flatMap((content, at) => compare(content, contentsOf(now)[at], role, path));
    }
    const fits = role === 'input' ? checker.isTypeAssignableTo(old, now) : checker.isTypeAssignableTo(now, old);
    return fits ? [] : changed(old, now, path);
  }

  function compareUnions(old, now, role, path) {
    const fits = (one, other) => compare(one, other, role, path).length === 0;
    const lost = casesOf(old).filter((one) => !casesOf(now).some((other) => fits(one, other)));
    const added = casesOf(now).filter((other) => !casesOf(old).some((one) => fits(one, other)));
    // A case that has only changed inside gets the more exact message.
    const describeLoss = (one) => {
      const heirs = added.filter((other) => other.symbol && other.symbol.name === one.symbol?.name);
      return heirs.length === 1 ? compare(one, heirs[0], role, path) : `${path} has lost the case ${show(one)}.`;
    };
    if (role === 'input') return lost.flatMap(describeLoss);
    // An output may narrow, but a program may test for any case that the package names.
    const named = lost.filter((one) => one.isLiteral() || hasOwnShape(one));
    if (named.length > 0) return named.flatMap(describeLoss);
    // The list of formats is open: a program that meets a new one was getting an error before.
    const listsFormats = casesOf(old).some((one) => one.value === 'gif');
    return added
      .filter((other) => !(listsFormats && other.isStringLiteral()))
      .map((other) => `${path} is an output, and has gained the case ${show(other)}.`);
  }

  function compareGenerics(old, now, role, path) {
    if (old.isTypeParameter() && now.isTypeParameter()) {
      return positionOf(old) === positionOf(now) ? [] : changed(old, now, path);
    }
    if (old.flags & now.flags & TypeFlags.Conditional) {
      const parts = ['checkType', 'extendsType', 'trueType', 'falseType'];
      const partOf = (type, part) => checker.getTypeFromTypeNode(type.root.node[part]);
      return parts.flatMap((part) => compare(partOf(old, part), partOf(now, part), role, path));
    }
    return show(old) === show(now) ? [] : changed(old, now, path);
  }

  function compareShapes(old, now, role, outerPath) {
    if (!known[role].has(old)) known[role].set(old, new Map());
    const results = known[role].get(old);
    if (results.has(now)) return results.get(now);
    // A type that refers to itself is taken to fit until its other members are compared.
    results.set(now, []);
    const path = nameOf(old) && nameOf(old) === nameOf(now) ? nameOf(old) : outerPath;
    const faults = [
      ...compareMembers(old, now, role, path),
      ...compareIndexes(old, now, role, path),
      ...compareOverloads(old.getCallSignatures(), now.getCallSignatures(), role, path),
      ...compareOverloads(old.getConstructSignatures(), now.getConstructSignatures(), role, `new ${path}`),
    ];
    results.set(now, faults);
    return faults;
  }

  function compareMembers(old, now, role, path) {
    const unmatched = new Map(membersOf(now).map((member) => [member.escapedName, member]));
    const pathOf = (member) => `${path}.${checker.symbolToString(member)}`;
    const faults = membersOf(old).flatMap((member) => {
      const heir = unmatched.get(member.escapedName);
      unmatched.delete(member.escapedName);
      return heir ? compareMember(member, heir, role, pathOf(member)) : `${pathOf(member)} is gone.`;
    });
    const demanded = [...unmatched.values()].filter((member) => role === 'input' && !isOptional(member));
    return [...faults, ...demanded.map((member) => `${pathOf(member)} is new, and required.`)];
  }

  function compareMember(old, now, role, path) {
    if (role === 'input' && isOptional(old) && !isOptional(now)) return [`${path} has become required.`];
    if (role === 'output' && !isOptional(old) && isOptional(now)) return [`${path} has become optional.`];
    if (!isReadonly(old) && isReadonly(now)) return [`${path} has become read-only.`];
    const faults = compare(typeOf(old), typeOf(now), role, path);
    if (!(old.flags & SymbolFlags.SetAccessor)) return faults;
    return [...faults, ...compare(writtenTypeOf(old), writtenTypeOf(now), opposite(role), path)];
  }

  function writtenTypeOf(member) {
    const setter = member.declarations.find(ts.isSetAccessor);
    return setter ? checker.getTypeAtLocation(setter.parameters[0]) : typeOf(member);
  }

  function compareIndexes(old, now, role, path) {
    return checker.getIndexInfosOfType(old).flatMap(({ keyType, type }) => {
      const heir = checker.getIndexInfosOfType(now).find((info) => info.keyType === keyType);
      const indexPath = `${path}[${show(keyType)}]`;
      return heir ? compare(type, heir.type, role, indexPath) : `${indexPath} is gone.`;
    });
  }

  function compareOverloads(olds, nows, role, path) {
    const [released, heirs] = [olds, nows].map((list) => list.filter(({ declaration }) => isPublic(declaration)));
    return released.flatMap((old) => {
      const attempts = heirs.map((now) => compareSignatures(old, now, role, path));
      return attempts.sort((a, b) => a.length - b.length)[0] ?? `${path} can no longer be called.`;
    });
  }

  function compareSignatures(old, now, role, path) {
    const pathOf = ({ name }) => `${path}(${name.startsWith('__') ? '{…}' : name})`;
    const faults = old.parameters.flatMap((parameter, at) => {
      const heir = now.parameters[at];
      if (!heir) return `${pathOf(parameter)} is gone.`;
      return compare(typeOf(parameter), typeOf(heir), opposite(role), pathOf(parameter));
    });
    // A user's callback may ignore new arguments, but a user's call cannot supply them.
    const demanded = role === 'output' ? requiredParameters(now).slice(requiredParameters(old).length) : [];
    const ignoresResult = role === 'input' && now.getReturnType().flags & TypeFlags.Void;
    return [
      ...faults,
      ...demanded.map((parameter) => `${pathOf(parameter)} has become required.`),
      ...compareTypeParameters(old.typeParameters, now.typeParameters, path),
      ...(ignoresResult ? [] : compare(old.getReturnType(), now.getReturnType(), role, `The result of ${path}`)),
    ];
  }

  function requiredParameters({ parameters }) {
    return parameters.filter(({ valueDeclaration: node }) => !node?.questionToken && !node?.dotDotDotToken);
  }

  function compareTypeParameters(olds = [], nows = [], path) {
    const boundOf = (parameter) => parameter.getConstraint() ?? checker.getUnknownType();
    return olds.flatMap((old, at) => {
      const parameterPath = `${path}<${show(old)}>`;
      return nows[at] ? compare(boundOf(old), boundOf(nows[at]), 'input', parameterPath) : `${parameterPath} is gone.`;
    });
  }

  return compare;
}

const isOptional = (member) => Boolean(member.flags & SymbolFlags.Optional);

function isReadonly({ flags, valueDeclaration }) {
  if (flags & SymbolFlags.Accessor) return !(flags & SymbolFlags.SetAccessor);
  return Boolean(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Readonly);
}

/** The name of a class or an interface without type arguments. */
const nameOf = (type) => (type.isClassOrInterface() ? type.symbol.name : undefined);

function positionOf({ symbol }) {
  const [declaration] = symbol.declarations;
  return declaration.parent.typeParameters?.indexOf(declaration);
}
