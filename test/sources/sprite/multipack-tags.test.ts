import { expect, test } from 'vitest';
import { hashAtlas } from '../../support/fixtures/atlas.ts';
import { read, tagsOf } from './read.ts';

const run = (...numbers) => numbers.map((number) => `run_${number}.png`);
const jump = (...numbers) => numbers.map((number) => `jump${number}.png`);
const sheet = (names, animations) => hashAtlas(names, {}, { animations });

test.each([
  [
    'frames that alternate between sheets',
    [sheet(run(0, 2, 10), { run: run(0, 2, 10) }), sheet(run(1, 3), { run: run(1, 3) })],
    { run: run(0, 1, 2, 3, 10) },
  ],
  [
    'frames that are alone on their sheets',
    [sheet(run(1), {}), sheet(run(0, 3), { run: run(0, 3) }), sheet(run(2), {})],
    { run: run(0, 1, 2, 3) },
  ],
  [
    'an animation with one frame on each sheet',
    [sheet([...run(0, 1), ...jump(2)], { run: run(0, 1) }), sheet(jump(1), {})],
    { run: run(0, 1), jump: jump(1, 2) },
  ],
  ['only such animations', [sheet(run(1), {}), sheet(run(0), {})], { run: run(0, 1) }],
  [
    'a name that ends in a separator',
    [sheet(['a/0', 'a/2'], { 'a/': ['a/0', 'a/2'] }), sheet(['a/1'], {})],
    { 'a/': ['a/0', 'a/1', 'a/2'] },
  ],
])('a tag that is spread over sheets plays whole, with %s', async (_, multipack, expected) => {
  expect(await tagsOf({ multipack })).toEqual(expected);
  expect((await read({ multipack })).warnings).toEqual([]);
});

test.each([
  ['is repeated in each file', [0, 1].map((at) => sheet(run(at), { run: run(1, 0, 1) })), { run: run(1, 0, 1) }],
  ['has an order of its own', [sheet(run(0, 1), { run: run(1, 0) }), sheet(run(2), {})], { run: run(1, 0) }],
  ['leaves out one of its sheet', [sheet(run(0, 1, 2), { run: run(0, 2) }), sheet(run(3), {})], { run: run(0, 2) }],
  ['leaves out a whole sheet', [sheet(run(0, 1), { run: run(0, 1) }), sheet(run(2, 3), {})], { run: run(0, 1) }],
  ['is not named as its frames', [sheet(run(0, 1), { start: run(0, 1) }), sheet(run(2), {})], { start: run(0, 1) }],
])('a list that %s plays as it is written', async (_, multipack, expected) => {
  expect(await tagsOf({ multipack })).toEqual(expected);
});
