import { createPlayer, memoryUsage } from 'animated-image-kit/player';
import { video } from 'animated-image-kit/video';

const FRAMES = 300;
const FRAME_RATE = 30;
const FLICK_TIME = 250;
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

/** Shows a file at its `first` frame. The result's `painted` follows the frame on screen. */
async function openScrubber(name, url, width, first) {
  const element = (tag) => {
    const made = document.querySelector('main').appendChild(document.createElement(tag));
    made.style.width = `${width}px`;
    return made;
  };
  const scrubber = { painted: first };
  const file = await (await fetch(url)).blob();
  scrubber.seek = await SCRUBBERS[name](element, file, first, (frame) => (scrubber.painted = frame));
  await new Promise((resolve) => setTimeout(resolve, 500));
  return scrubber;
}

/** Drags from end to end, with a seek in every animation frame, and counts the different frames that reach the screen. */
export async function drag(name, url, { width, duration, isBackward }) {
  const scrubber = await openScrubber(name, url, width, isBackward ? FRAMES - 1 : 0);
  const seen = new Set();
  let [mostUsed, lag, ticks, last] = [0, 0, 0];
  for (const start = performance.now(); performance.now() - start < duration; ticks++) {
    const along = Math.floor(((performance.now() - start) / duration) * FRAMES);
    const frame = isBackward ? FRAMES - 1 - along : along;
    if (frame !== last) scrubber.seek((last = frame));
    await new Promise(requestAnimationFrame);
    seen.add(scrubber.painted);
    lag += Math.abs(frame - scrubber.painted);
    mostUsed = Math.max(mostUsed, memoryUsage().used);
  }
  return { perSecond: (1000 * seen.size) / duration, lag: lag / ticks, mostUsed };
}

/**
 * Flicks from one frame to another, slowing down as a hand does. Gives the milliseconds from the last seek until the
 * picture is near, which is no further off than the key frame, and until it is exact.
 */
export async function flick(name, url, { width, from, to, keyInterval }) {
  const scrubber = await openScrubber(name, url, width, from);
  for (let along = 0, start = performance.now(); along < 1;) {
    await new Promise(requestAnimationFrame);
    along = Math.min((performance.now() - start) / FLICK_TIME, 1);
    const frame = Math.round(to + (from - to) * (1 - along) ** 2);
    scrubber.seek(frame);
    if (frame === to) break;
  }
  const end = performance.now();
  async function timeUntilWithin(distance) {
    while (Math.abs(scrubber.painted - to) > distance) await new Promise(requestAnimationFrame);
    return Math.round(performance.now() - end);
  }
  return { near: await timeUntilWithin(to % keyInterval), exact: await timeUntilWithin(0) };
}
