import { expect, test } from 'vitest';
import { nextTask } from '../../../src/base/next-task.ts';
import { FileSender, WAITING_BYTES } from '../../../src/worker/client/file-sender.ts';

test('a file is given away in order, and is read only as fast as the thread takes it', async () => {
  const chunks = Array.from({ length: 10 }, (_, index) => new Uint8Array(WAITING_BYTES / 2).fill(index));
  const unread = [...chunks];
  const received = [];
  const post = (message, transfer) => received.push(structuredClone(message, { transfer }));
  const sender = new FileSender(async () => unread.shift(), { post, close() {} });

  for (const left of [8, 6, 4]) {
    await nextTask();
    expect(unread.length).toBe(left);
    sender.onTaken();
  }
  while (!sender.isDone) {
    await nextTask();
    sender.onTaken();
  }
  expect(received.flatMap((message) => message.chunks.map(([index]) => index))).toEqual([...chunks.keys()]);
  expect(received.filter(({ last }) => last)).toEqual([received.at(-1)]);
  expect(chunks.map(({ length }) => length)).toEqual(Array(10).fill(0));
});
