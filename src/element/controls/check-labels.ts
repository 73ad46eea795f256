import { checkNames } from '../../base/options/check-names.ts';
import { findLabelMistake, withDefaults } from '../../controls/labels.ts';

/** Throws for a label that does not exist, or is of the wrong type. */
export function checkLabels(labels: object): void {
  checkNames('labels', labels, withDefaults({}));
  const mistake = findLabelMistake(labels);
  if (mistake) throw mistake;
}
