/** The English labels that one button needs. They are apart from the rest, so that a page with no bar is spared those. */
export const PLAY_LABELS = { play: 'Play', pause: 'Pause' };

/** The caller's labels, with English where one is missing, or is not of the English one's type and so might throw. */
export function fillIn<Labels extends object>(english: Labels, labels: Partial<Labels> | undefined): Labels {
  if (!labels) return english;
  const fits = ([name, label]: [string, unknown]): boolean => typeof label === typeof english[name as keyof Labels];
  const usable = Object.entries(labels).filter(fits);
  return { ...english, ...Object.fromEntries(usable) };
}
