/** Every name of an options type. The compiler refuses a table that lacks one, or has one too many. */
export type Names<Options> = Record<keyof Options, true>;

/** Throws for an option that does not exist, since a misspelt one would otherwise be ignored. */
export function checkNames(what: string, options: object | undefined, names: object): void {
  const known = Object.keys(names);
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value === undefined || known.includes(name)) continue;
    const alike = known.find((each) => each.toLowerCase().includes(name.toLowerCase()));
    const wayOut = alike ? `Did you mean ${alike}?` : `There are: ${known.join(', ')}.`;
    throw new TypeError(`There is no '${name}' in ${what}. ${wayOut}`);
  }
}
