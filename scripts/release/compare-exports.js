// Compares what the entries of a release export with what they export today.
import { createComparer } from './compare-types.js';
import { findRoles } from './roles.js';

/** `released` and `current` map entries to declaration files, all of which `declarations` has loaded. */
export function compareExports(declarations, released, current) {
  const { exportsOf } = declarations;
  const values = [...released.values()].flatMap((file) =>
    [...exportsOf(file).values()].flatMap(({ value }) => value ?? []),
  );
  const { isHandle, rolesOf } = findRoles(declarations, values);
  const compare = createComparer(declarations, isHandle);

  function compareNamedType(old, now, name) {
    const inRole = (role) => compare(old, now, role, name);
    const roles = rolesOf(old);
    if (roles.length > 0) return roles.flatMap(inRole);
    // What is only built on, as by `Partial` or `extends`, has no role of its own. Its uses are compared where they are.
    const [asInput, asOutput] = ['input', 'output'].map(inRole);
    return asInput.length <= asOutput.length ? asInput : asOutput;
  }

  function compareExport(old, now, name, entry) {
    if (!now) return [`${entry} no longer exports ${name}.`];
    if (old.value && !now.value) return [`${entry} exports ${name} only as a type.`];
    if (old.type && !now.type) return [`${entry} exports ${name} only as a value.`];
    return [
      ...(old.value ? compare(old.value, now.value, 'output', name) : []),
      ...(old.type ? compareNamedType(old.type, now.type, name) : []),
      ...(old.type && !takesSameArguments(old.symbol, now.symbol) ? [`${name} takes other type arguments.`] : []),
    ];
  }

  const faults = [...released].flatMap(([entry, file]) => {
    if (!current.has(entry)) return `${entry} has no types.`;
    const now = exportsOf(current.get(entry));
    return [...exportsOf(file)].flatMap(([name, old]) => compareExport(old, now.get(name), name, entry));
  });
  return [...new Set(faults)];
}

function takesSameArguments(old, now) {
  const [olds, nows] = [old, now].map(({ declarations }) => declarations.flatMap((node) => node.typeParameters ?? []));
  const required = (parameters) => parameters.filter((parameter) => !parameter.default).length;
  return nows.length >= olds.length && required(nows) <= required(olds);
}
