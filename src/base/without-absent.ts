/** Leaves out what is `undefined`, and also what is `null`, as the attributes of an element do. */
export function withoutAbsent<T extends object>(values: T): Partial<T> {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(given) as Partial<T>;
}
