import { PLAY_LABELS } from '../../controls/play-labels.ts';

/** Rejects for a label that does not exist, or is of the wrong type. Those of the small button need none of the bar's code. */
export async function checkLabels(labels: object): Promise<void> {
  const suitsButton = ([name, label]: [string, unknown]): boolean => name in PLAY_LABELS && typeof label === 'string';
  if (Object.entries(labels).every(suitsButton)) return;
  (await import('./check-bar-labels.ts')).checkBarLabels(labels);
}
