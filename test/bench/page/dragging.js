import { createPlayer, memoryUsage } from 'animated-image-kit/player';
import { video } from 'animated-image-kit/video';

const FRAMES = 300;
const FRAME_RATE = 30;
const once = (target, name) => new Promise((resolve) => target.addEventListener(name, resolve, { once: true }));

/** Each shows a file, resolves on its first frame with a function that seeks, and tells of each frame that it paints. */
const SCRUBBERS = {
  async ours(element, file, first, onFrame) {
    const player = createPlayer(video(file), { autoPlay: false, defaultFrame: first, onFrameChange: onFrame });
    player.attach(element('canvas'));
    await player.load();
    return (frame) => void player.seek(frame);
  },
  '<video>': (...args) => openElement(...args, false),
  '<video>, waiting for each seek': (...args) => openElement(...args, true),
};

async function openElement(element, file, first, onFrame, waits) {
  const player = Object.assign(element('video'), { src: URL.createObjectURL(file), muted: true });
  const seek = (frame) => (player.currentTime = (frame + 0.5) / FRAME_RATE);
  await once(player, 'loadeddata');
  seek(first);
  await once(player, 'seeked');
  player.requestVideoFrameCallback(function report(_, { mediaTime }) {
    onFrame(Math.round(mediaTime * FRAME_RATE));
    player.requestVideoFrameCallback(report);
  });
  let wanted;
  if (waits) player.onseeked = () => wanted !== undefined && (seek(wanted), (wanted = undefined));
  return (frame) => (waits && player.seeking ? (wanted = frame) : seek(frame));
}

/** Drags from end to end, with a seek in every animation frame, and counts the different frames that reach the screen. */
export async function drag(name, url, { width, duration, isBackward }) {
  const element = (tag) => {
    const made = document.querySelector('main').appendChild(document.createElement(tag));
    made.style.width = `${width}px`;
    return made;
  };
  let painted;
  const file = await (await fetch(url)).blob();
  const seek = await SCRUBBERS[name](element, file, isBackward ? FRAMES - 1 : 0, (frame) => (painted = frame));
  await new Promise((resolve) => setTimeout(resolve, 500));

  const seen = new Set();
  let [mostUsed, lag, ticks, last] = [0, 0, 0];
  for (const start = performance.now(); performance.now() - start < duration; ticks++) {
    const along = Math.floor(((performance.now() - start) / duration) * FRAMES);
    const frame = isBackward ? FRAMES - 1 - along : along;
    if (frame !== last) seek((last = frame));
    await new Promise(requestAnimationFrame);
    if (painted !== undefined) seen.add(painted);
    lag += Math.abs(frame - (painted ?? frame));
    mostUsed = Math.max(mostUsed, memoryUsage().used);
  }
  return { perSecond: (1000 * seen.size) / duration, lag: lag / ticks, mostUsed };
}
