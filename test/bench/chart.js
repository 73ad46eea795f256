import { writeFile } from 'node:fs/promises';

const ROW = 24;
const PANEL = 440;
const LABEL = 165;
const TOP = 30;

function panel(title, unit, entries, left, top) {
  const most = Math.max(...entries.map(([, value]) => value));
  const bars = entries.map(([name, value], row) => {
    const [y, length] = [top + (row + 1) * ROW, Math.max((value / most) * (PANEL - LABEL - 85), 1)];
    return (
      `<text x="${left + LABEL - 8}" y="${y}" text-anchor="end">${name.replace('<', '&lt;')}</text>` +
      `<rect x="${left + LABEL}" y="${y - 13}" width="${length.toFixed(1)}" height="17" rx="3" fill="${name === 'ours' ? '#2563eb' : '#b6bfcc'}"/>` +
      `<text x="${(left + LABEL + length + 6).toFixed(1)}" y="${y}">${Number(value.toPrecision(value < 10 ? 2 : 3))}${unit}</text>`
    );
  });
  return [`<text x="${left + 16}" y="${top}" font-weight="700">${title}</text>`, ...bars].join('\n');
}

/** Draws the headline results as bars. Shorter is better in each panel. */
export async function writeChart(path, { feed, decode, seek }) {
  if (!feed || !decode || !seek) throw new Error('The chart needs the sections decode, seek and feed.');
  const column = (results, key) => Object.entries(results).map(([name, result]) => [name, result[key]]);
  const decodeTimes = [['ours', 1], ...Object.entries(decode).map(([name, ratio]) => [name.slice(2), ratio])];
  // Beside its bars, a panel has a row for its title and an empty one below.
  const lowerTop = TOP + (Object.keys(feed).length + 2) * ROW;
  const height = lowerTop + (decodeTimes.length + 1) * ROW;
  const panels = [
    panel('Feed of eight GIFs: memory', ' MB', column(feed, 'memory MB'), 0, TOP),
    panel('Feed of eight GIFs: CPU, of one core', '%', column(feed, 'CPU %'), PANEL, TOP),
    panel('Time to decode a GIF, relative to ours', '×', decodeTimes, 0, lowerTop),
    panel('Random seek, 95th percentile', ' ms', column(seek, 'random95'), PANEL, lowerTop),
  ];
  const open = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * PANEL} ${height}" font-family="system-ui, sans-serif" font-size="13" fill="#1f2937">`;
  await writeFile(
    path,
    `${open}\n<rect width="100%" height="100%" rx="8" fill="#fff"/>\n${panels.join('\n')}\n</svg>\n`,
  );
}
