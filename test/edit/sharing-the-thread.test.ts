import { expect, onTestFinished, test, vi } from 'vitest';
import { nextTask } from '../../src/base/next-task.ts';
import { flip, ImageFrames } from '../../src/edit/index.ts';
import { picture } from './pictures.ts';
import { filmOfGif } from './read-gif.ts';

test('in an export, other tasks get a turn between one slow operation and the next', async () => {
  let time = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => time);
  onTestFinished(() => clock.mockRestore());

  let hadTurn = true;
  const turns = [];
  function slowFlip(frame) {
    turns.push(hadTurn);
    hadTurn = false;
    void nextTask().then(() => (hadTurn = true));
    time += 30;
    return flip(frame, 'horizontal');
  }
  const frames = new ImageFrames();
  for (const text of ['rg', 'gb']) frames.add(picture(text));
  const file = await frames.map(slowFlip).map(slowFlip).map(slowFlip).encode({ format: 'gif' });
  expect(turns).toEqual(Array(6).fill(true));
  expect(await filmOfGif(file)).toEqual(['gr', 'bg']);
});
