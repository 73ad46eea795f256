import { checkNames } from '../../base/options/check-names.ts';
import { findLabelMistake, withDefaults } from '../../controls/labels.ts';

/** Checks labels against all that the bar has. */
export function checkBarLabels(labels: object): void {
  checkNames('labels', labels, withDefaults({}));
  const mistake = findLabelMistake(labels);
  if (mistake) throw mistake;
}
