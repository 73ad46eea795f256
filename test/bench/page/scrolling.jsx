import { FastImageSequence } from '@mediamonks/fast-image-sequence';
import { AnimatedImageView, frameSequence } from 'animated-image-kit';
import { createRoot } from 'react-dom/client';

const BITS = 12;
const PIXELS_PER_FRAME = 20;

const sleep = (time) => new Promise((resolve) => setTimeout(resolve, time));

/** Resolves just after the next refresh has been painted. */
const nextPaint = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    requestAnimationFrame(() => port2.postMessage(null));
  });

const frameDue = () => Math.round(scrollY / PIXELS_PER_FRAME);

function fastImageSequence(box, urls, options) {
  const src = { imageURL: (frame) => urls[frame], ...options };
  const sequence = new FastImageSequence(box, { frames: urls.length, src, clearCanvas: true });
  addEventListener('scroll', () => (sequence.progress = frameDue() / (urls.length - 1)));
}

/** Each shows the sequence on a canvas in the box, and follows the page's scroll. */
const PLAYERS = {
  ours(box, urls, target) {
    const scrub = { by: 'scroll', target, range: 'contain' };
    createRoot(box).render(
      <AnimatedImageView src={frameSequence(urls)} alt="" scrub={scrub} style={{ width: '100%', display: 'block' }} />,
    );
  },
  'by hand'(box, urls) {
    const canvas = box.appendChild(document.createElement('canvas'));
    Object.assign(canvas, { width: box.clientWidth, height: box.clientHeight });
    const context = canvas.getContext('2d');
    const loaded = [];
    let shown;
    function draw() {
      const distance = (image) => Math.abs(image.frame - frameDue());
      const nearest = loaded.reduce((best, image) => (distance(image) < distance(best) ? image : best), loaded[0]);
      if (nearest === shown) return;
      shown = nearest;
      context.clearRect(0, 0, canvas.width, canvas.height);
      context.drawImage(nearest, 0, 0, canvas.width, canvas.height);
    }
    for (const [frame, src] of urls.entries()) {
      const image = Object.assign(new Image(), { frame, src });
      image.onload = () => {
        loaded.push(image);
        draw();
      };
    }
    addEventListener('scroll', draw);
  },
  'fast-image-sequence': (box, urls) => fastImageSequence(box, urls),
  'fast-image-sequence whole': (box, urls) => fastImageSequence(box, urls, { maxCachedImages: urls.length }),
};

export function prepare() {}

/** Scrolls from the first frame to the last. After each refresh, the number on the canvas is compared with the frame due. */
export async function sweep(name, urls, { shownWidth, wait, time }) {
  const last = urls.length - 1;
  const section = document.querySelector('main');
  section.style.height = `calc(100vh + ${last * PIXELS_PER_FRAME}px)`;
  const box = section.appendChild(document.createElement('div'));
  box.style.cssText = `position: sticky; top: 0; width: ${shownWidth}px; aspect-ratio: 16 / 9`;
  PLAYERS[name](box, urls, section);
  await sleep(wait);

  const canvas = box.querySelector('canvas');
  const record = new OffscreenCanvas(BITS, 1).getContext('2d', { willReadFrequently: true });
  record.imageSmoothingEnabled = false;
  function frameShown() {
    record.drawImage(canvas, 0, Math.floor(canvas.height / 40), canvas.width, 1, 0, 0, BITS, 1);
    const { data } = record.getImageData(0, 0, BITS, 1);
    return Array.from({ length: BITS }, (_, bit) => (data[bit * 4] > 127) << bit).reduce((sum, bit) => sum + bit);
  }

  const samples = [];
  await nextPaint();
  for (const start = performance.now(); frameDue() < last;) {
    const share = Math.min((performance.now() - start) / time, 1);
    scrollTo(0, Math.round(share * last) * PIXELS_PER_FRAME);
    await nextPaint();
    samples.push({ due: frameDue(), shown: frameShown() });
  }
  return {
    'frames behind': samples.reduce((sum, { due, shown }) => sum + Math.abs(due - shown), 0) / samples.length,
    refreshes: samples.length,
    pictures: new Set(samples.map(({ shown }) => shown)).size,
  };
}
