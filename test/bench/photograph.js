import sharp from 'sharp';
import { alternate, printTable } from './figures.js';

/** 12 megapixels, with about as much detail as a phone's photograph. */
async function makePhotograph() {
  const noise = { type: 'gaussian', mean: 128, sigma: 40 };
  const grain = await sharp({ create: { width: 1000, height: 750, channels: 3, noise } })
    .png()
    .toBuffer();
  return sharp(grain).resize(4000, 3000).jpeg({ quality: 90 }).toBuffer();
}

/** The time until a large JPEG has its picture: the first in a page, which loads our code, and later ones. */
export async function benchPhotograph({ lab, runs }) {
  const url = lab.urlOf('photograph.jpg', await makePhotograph());
  const rows = [];
  for (const from of ['Blob', 'URL']) {
    const measure = (name) => lab.withPage((call) => call('photograph', 'timePhotographs', name, url, from));
    const { ours, createImageBitmap: peer } = await alternate(['ours', 'createImageBitmap'], runs, measure);
    for (const which of ['first', 'later']) {
      const times = { 'ours ms': ours[which], 'createImageBitmap ms': peer[which] };
      rows.push({ from, which, ...times, ratio: ours[which] / peer[which] });
    }
  }
  printTable('A 12-megapixel JPEG, 600 px wide', rows);
}
