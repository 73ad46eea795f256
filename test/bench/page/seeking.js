import { createPlayer } from 'animated-image-kit/player';
import { fetchBytes, openImageDecoder } from './peers.js';

/** Each plays a file once, and gives its frame count and a function that resolves when a frame is painted. */
const PLAYERS = {
  async ours(url, canvas) {
    let player;
    await new Promise((onEnd) => (player = createPlayer(url, { loopCount: 1, onEnd })).attach(canvas));
    return { frameCount: player.getState().frameCount, show: player.seek };
  },
  async ImageDecoder(url, canvas) {
    const { decoder, frameCount } = await openImageDecoder(await fetchBytes(url));
    async function show(frameIndex) {
      const { image } = await decoder.decode({ frameIndex });
      if (canvas.width !== image.displayWidth)
        Object.assign(canvas, { width: image.displayWidth, height: image.displayHeight });
      canvas.getContext('2d').drawImage(image, 0, 0);
      image.close();
    }
    for (let index = 0; index < frameCount; index++) await show(index);
    return { frameCount, show };
  },
};

/** Times a step back to every frame, each as soon as the last is painted, or 100 seeded jumps, one a refresh. */
export async function timeSeeks(name, url, kind) {
  const { frameCount, show } = await PLAYERS[name](url, document.body.appendChild(document.createElement('canvas')));
  let seed = 1;
  const frames =
    kind === 'back'
      ? [...Array(frameCount - 1).keys()].reverse()
      : Array.from({ length: 100 }, () => (seed = (seed * 48271) % 2147483647) % frameCount);
  const times = [];
  for (const frame of frames) {
    if (kind === 'random') await new Promise(requestAnimationFrame);
    const start = performance.now();
    await show(frame);
    times.push(performance.now() - start);
  }
  return times;
}
