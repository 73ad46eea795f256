import { screen } from '@testing-library/react';
import { expect, test } from 'vitest';
import { Scrubber } from '../../../../src/index.ts';
import { startOnLine } from '../../../sources/sequence/held-files.ts';
import { wait } from '../../../support/view.ts';
import { point, show } from '../support.tsx';

const part = (name) => screen.getByRole('slider').querySelector(`.aik-scrubber-${name}`);

/** The opacity of each slice of the loaded track. */
function slices() {
  const stops = part('loaded').style.maskImage || part('loaded').style.webkitMaskImage;
  return [...stops.matchAll(/\/ ([\d.]+)\)/g)].map(([, opacity]) => Number(opacity));
}

test('the scrubber shows which files of a sequence have arrived, and reaches those that have not', async () => {
  const { player, arrive, openLine, untilShown } = await startOnLine(9);
  show(<Scrubber player={player} style={{ width: 400 }} />);
  await arrive(4, 8);
  await wait(() => expect(slices()).toEqual([1, 0, 0, 0, 1, 0, 0, 0, 1]));
  expect(part('pending')).not.toBeNull();

  point(screen.getByRole('slider'), 'pointerdown', 7.5 / 9);
  point(screen.getByRole('slider'), 'pointerup', 7.5 / 9);
  openLine();
  await untilShown(7);
  await wait(() => expect([part('pending'), slices()]).toEqual([null, []]));
});
