/** What a value must be: the test, and the words for an error. */
export type Rule = [isValid: (value: unknown) => boolean, expected: string];

export const oneOf = (...values: unknown[]): Rule => [(value) => values.includes(value), `one of ${values.join(', ')}`];

export const listOf = ([isValid, expected]: Rule): Rule => [
  (list) => Array.isArray(list) && list.every(isValid),
  `a list, each ${expected}`,
];

const numberThat = (isValid: (value: number) => boolean, expected: string): Rule => [
  (value) => typeof value === 'number' && isValid(value),
  expected,
];

const ofType = (type: string, expected: string): Rule => [
  (value) => typeof value === type && !Array.isArray(value),
  expected,
];

export const BOOLEAN: Rule = /* @__PURE__ */ ofType('boolean', 'true or false');
export const STRING: Rule = /* @__PURE__ */ ofType('string', 'a string');
export const FUNCTION: Rule = /* @__PURE__ */ ofType('function', 'a function');
export const OBJECT: Rule = /* @__PURE__ */ ofType('object', 'an object');
export const NUMBER: Rule = /* @__PURE__ */ numberThat((value) => !Number.isNaN(value), 'a number');
export const AMOUNT: Rule = /* @__PURE__ */ numberThat((value) => value >= 0, 'a number, 0 or more');
export const COUNT: Rule = /* @__PURE__ */ numberThat(
  (value) => Number.isInteger(value) && value >= 0,
  'a whole number, 0 or more',
);
export const POSITIVE: Rule = /* @__PURE__ */ numberThat(
  (value) => Number.isFinite(value) && value > 0,
  'a number above 0',
);

/** The error that names the first value to break its rule. `undefined` and `null` break none. */
export function findMistake(values: object, rules: Record<string, Rule>): RangeError | undefined {
  for (const name in rules) {
    const value = (values as Record<string, unknown>)[name];
    if (value === undefined || value === null) continue;
    const [isValid, expected] = rules[name];
    if (!isValid(value)) return new RangeError(`${name} must be ${expected}, not ${describe(value)}.`);
  }
}

/** The quotes tell "false" from false. */
function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (Array.isArray(value)) return `[${value.map(describe).join(', ')}]`;
  return value === Object(value) ? `this ${typeof value}` : String(value);
}
