import { expect, test } from 'vitest';
import { createFlashJs } from '../../../src/kernels/flash/flash-js.ts';
import { createFlashWasm } from '../../../src/kernels/flash/flash-wasm.ts';
import { loadFlashModule } from '../../../src/pixels/flash/flash-module.ts';
import { flashGrid } from '../../../src/pixels/flash/flash-rules.ts';
import { frameOf } from '../../support/fixtures/flashes.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';

const module = await loadFlashModule();

/** Some frames with patches that change colour, and an order to show them in. */
function randomPlay(seed) {
  const below = seededRandom(seed);
  const random = () => below(1e6) / 1e6;
  const size = { width: 5 + below(40), height: 5 + below(40) };
  const [left, top] = [below(size.width / 2), below(size.height / 2)];
  const brightest = [60, 120, 256][below(3)];
  const randomColor = () => {
    const others = random() < 0.4 ? 8 : brightest;
    return [below(brightest), below(others), below(others), random() < 0.2 ? below(256) : 255];
  };
  const frames = [0, 1, 2, 3].map(() => {
    const colors = [randomColor(), randomColor(), randomColor()];
    const patchAt = (x) => colors[Math.floor((3 * x) / size.width)].map((value) => value - below(3));
    return frameOf((x, y) => (x >= left && y >= top ? patchAt(x) : [9, 9, 9]), size);
  });
  let time = 0;
  const steps = Array.from({ length: 40 }, () => [below(frames.length), (time += random() * 150)]);
  const grid = flashGrid(size, { width: size.width * (0.5 + random() * 4), height: size.height * 1.4 });
  return { frames, steps, grid: { ...grid, area: random() * size.width * size.height, windowRows: 2 + below(20) } };
}

test('the kernel and its twin find the same flash, at the same time', () => {
  const kinds = new Set();
  for (let seed = 1; seed <= 300; seed++) {
    const { frames, steps, grid } = randomPlay(seed);
    const [fromWasm, fromJs] = [createFlashWasm(module, grid), createFlashJs(grid)].map((kernel) => {
      frames.forEach(({ data }, slot) => kernel.measure(slot, data));
      return kernel.judge(steps);
    });
    expect(fromWasm, `seed ${seed}`).toEqual(fromJs);
    kinds.add(fromWasm[0]);
  }
  expect([...kinds].sort()).toEqual([0, 1, 2]);
});
