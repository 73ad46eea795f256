import { expect, test } from 'vitest';
import { barParts } from '../../../src/controls/bar/bar-parts.ts';
import { readyState, shellWith } from '../support.ts';

test('a full bar holds every part, in the order that Tab reaches them', () => {
  const parts = barParts(readyState(), shellWith());
  expect(parts.join(' ')).toBe('play scrubber counter previous next gap speed loop save fullscreen');
});

test('the save button stays for as long as it has an entry', () => {
  const shell = shellWith({ hideControls: ['saveFrame'] });
  expect(barParts(readyState(), shell)).toContain('save');
  expect(barParts(readyState({ format: undefined }), shell)).not.toContain('save');
});

test('a gap alone makes no bar', () => {
  const fallback = readyState({ status: 'fallback', duration: 100 });
  expect(barParts(fallback, shellWith())).toEqual(['play', 'gap']);
  expect(barParts(fallback, shellWith({ hideControls: ['play'] }))).toEqual([]);
});
