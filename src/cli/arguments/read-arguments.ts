import { parseArgs, type ParseArgsConfig } from 'node:util';
import { badCommand } from '../errors/failure.ts';
import { NEEDS, SHORT_NAMES, SWITCHES, VALUE_OPTIONS, type OptionName, type Options } from './options.ts';
import type { ValueKind } from './values.ts';

const KINDS = new Map<string, ValueKind<unknown>>(Object.entries(VALUE_OPTIONS));
const NAMES = [...KINDS.keys(), ...SWITCHES] as OptionName[];

const CONFIG: ParseArgsConfig['options'] = Object.fromEntries(
  NAMES.map((name) => {
    const short = SHORT_NAMES[name];
    return [name, { type: KINDS.has(name) ? 'string' : 'boolean', ...(short && { short }) }];
  }),
);

/** Checks each option, and gives its value. `paths` holds all else. */
export function readArguments(args: string[]): { paths: string[]; options: Options } {
  // In its strict mode, Node refuses `--rotate -90`, and has messages of several lines.
  const { positionals, tokens } = parseArgs({ args, options: CONFIG, strict: false, tokens: true });
  const options: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(CONFIG!, name)) throw badCommand(`There is no option ${rawName}. --help lists the options.`);
    if (name in options && KINDS.has(name)) throw badCommand(`${rawName} is given twice. Give it once.`);
    options[name] = readValue(rawName, KINDS.get(name), value);
  }
  checkNeeds(options);
  return { paths: positionals, options };
}

function readValue(option: string, kind: ValueKind<unknown> | undefined, text: string | undefined): unknown {
  if (!kind) {
    if (text !== undefined) throw badCommand(`${option} takes no value.`);
    return true;
  }
  const isMissing = text === undefined || text.startsWith('--');
  if (isMissing) throw badCommand(`${option} needs ${kind.expected}.`);
  const value = kind.read(text);
  if (value === undefined) throw badCommand(`${option} takes ${kind.expected}, not "${text}".`);
  return value;
}

function checkNeeds(options: Options): void {
  for (const [name, others] of Object.entries(NEEDS)) {
    const isMet = !(name in options) || others.every((other) => other in options);
    if (!isMet) throw badCommand(`--${name} needs ${others.map((other) => `--${other}`).join(' and ')}.`);
  }
}
