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

/** Times 100 steps back from the end, and then 100 seeded jumps, each started as soon as the last is painted. */
export async function timeSeeks(name, url) {
  const { frameCount, show } = await PLAYERS[name](url, document.body.appendChild(document.createElement('canvas')));
  async function time(frameOf) {
    const times = [];
    for (let turn = 0; turn < 100; turn++) {
      const start = performance.now();
      await show(frameOf(turn));
      times.push(performance.now() - start);
    }
    return times;
  }
  let seed = 1;
  const back = await time((turn) => (frameCount * 100 - 2 - turn) % frameCount);
  return { back, random: await time(() => (seed = (seed * 48271) % 2147483647) % frameCount) };
}
