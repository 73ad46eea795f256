export function percentile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(Math.floor(sorted.length * share), sorted.length - 1)];
}

export const median = (values) => percentile(values, 0.5);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Measures each name in turn, round after round, so that none gets the machine's better moments. */
export async function alternate(names, runs, measure) {
  const samples = new Map(names.map((name) => [name, []]));
  for (let run = 0; run < runs; run++) for (const name of names) samples.get(name).push(await measure(name));
  const medians = (list) =>
    Object.fromEntries(Object.keys(list[0]).map((key) => [key, median(list.map((sample) => sample[key]))]));
  return Object.fromEntries([...samples].map(([name, list]) => [name, medians(list)]));
}

export function printTable(title, rows) {
  const show = (value) => (typeof value === 'number' ? String(Number(value.toPrecision(3))) : (value ?? ''));
  const head = Object.keys(rows[0]);
  const cells = [head, ...rows.map((row) => head.map((key) => show(row[key])))];
  const widths = head.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const lines = cells.map((row) =>
    row.map((cell, column) => cell[column ? 'padStart' : 'padEnd'](widths[column])).join('  '),
  );
  console.log(`\n${title}\n${lines.join('\n')}`);
}
