// Checks of a caller's options. Each lets `undefined` through, which stands for the default.

/** Throws unless the value is a number from `least` to `most`. */
export function checkNumber(name: string, value: unknown, least: number, most: number): void {
  if (value === undefined) return;
  if (typeof value !== 'number') throw new TypeError(`${name} must be a number, not ${show(value)}.`);
  if (!(value >= least && value <= most && Number.isFinite(value))) {
    const range = most === Infinity ? `finite and at least ${least}` : `from ${least} to ${most}`;
    throw new RangeError(`${name} must be ${range}, not ${value}.`);
  }
}

/** Throws unless the value is a whole number from `least` to `most`. */
export function checkInteger(name: string, value: unknown, least: number, most: number): void {
  checkNumber(name, value, least, most);
  if (value !== undefined && !Number.isInteger(value)) {
    throw new RangeError(`${name} must be a whole number, not ${show(value)}.`);
  }
}

/** Throws unless the value is one of the choices. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`${name} must be one of ${choices.map(show).join(', ')}; not ${show(value)}.`);
}

/** Throws unless the value is a function. */
export function checkFunction(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== 'function') throw new TypeError(`${name} must be a function.`);
}

/** Throws unless the value is `[r, g, b]` or `[r, g, b, a]`. */
export function checkRgb(name: string, value: unknown): void {
  if (value === undefined) return;
  const channels = Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from(value as ArrayLike<unknown>) : [];
  if (channels.length !== 3 && channels.length !== 4) throw new TypeError(`${name} must be [r, g, b] or [r, g, b, a].`);
  for (const channel of channels) checkInteger(`Each channel of ${name}`, channel ?? null, 0, 255);
}

function show(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : String(value);
}
