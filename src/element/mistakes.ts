import type { ControlLabels } from '../controls/labels.ts';
import { PLAY_LABELS } from '../controls/play-labels.ts';
import { Effect } from './effect.ts';

/** Reports each of an element's bad attributes once, for as long as it stays bad. */
export class Mistakes {
  readonly #report: (error: Error) => void;
  readonly #labels = new Effect();
  #reported: string[] = [];

  constructor(report: (error: Error) => void) {
    this.#report = report;
  }

  follow(mistakes: Error[], labels?: Partial<ControlLabels>): void {
    const fresh = mistakes.filter(({ message }) => !this.#reported.includes(message));
    this.#reported = mistakes.map(({ message }) => message);
    for (const mistake of fresh) this.#report(mistake);
    this.#labels.follow([labels], () => void this.#checkLabels(labels ?? {}).catch(this.#report));
  }

  /** Only the bar's code knows all labels, and a page that names just those of the small button is spared it. */
  async #checkLabels(labels: object): Promise<void> {
    const suitsButton = ([name, label]: [string, unknown]): boolean => name in PLAY_LABELS && typeof label === 'string';
    if (!Object.entries(labels).every(suitsButton)) (await import('./controls/check-labels.ts')).checkLabels(labels);
  }
}
