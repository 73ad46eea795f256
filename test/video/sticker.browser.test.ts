import { expect } from 'vitest';
import { ImageFrames } from '../../src/edit/index.ts';
import { solid } from '../edit/pictures.ts';
import { open, videoTest } from './support.ts';

videoTest("Telegram's preset writes VP9 within its size, length and frame rate", async () => {
  const frames = new ImageFrames();
  for (let index = 0; index < 12; index++) {
    frames.add(solid(32, 8, [index * 20, 0, 0, 255]), { duration: index < 10 ? 20 : 4000 });
  }
  const kinds = [];
  const bytes = await frames.encode({ preset: 'telegram-sticker', onCompromise: ({ kind }) => kinds.push(kind) });
  expect(new TextDecoder('latin1').decode(bytes)).toContain('V_VP9');
  expect(kinds).toEqual(['size', 'length', 'frames']);
  const clip = await open(bytes);
  expect(clip).toMatchObject({ width: 512, height: 128, frameCount: 7 });
  expect(Math.round(clip.duration)).toBe(3000);
  clip.close();
});
