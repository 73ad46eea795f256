import { expect, test } from 'vitest';
import { GrowingBlob } from '../../../src/worker/client/growing-blob.ts';

test('chunks come back in order, across parts and after an early look', async () => {
  const chunks = [3, 3e6, 2e6, 0, 5e6, 7].map((length, at) => new Uint8Array(length).fill(at));
  const file = new GrowingBlob();
  file.append(chunks[0]);
  expect(file.toBlob().size).toBe(3);
  for (const chunk of chunks.slice(1)) file.append(chunk);
  const blob = file.toBlob('image/gif');
  expect([blob.type, Buffer.concat(chunks).equals(Buffer.from(await blob.arrayBuffer()))]).toEqual(['image/gif', true]);
});
