import { AnimatedImageView } from 'animated-image-kit';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

/** Each resolves, once it has the picture, to the function that frees it. */
const WAYS = {
  async ours(src) {
    const root = createRoot(document.querySelector('main'));
    await new Promise((onLoad) =>
      flushSync(() => root.render(<AnimatedImageView src={src} alt="" width={600} onLoad={onLoad} />)),
    );
    return () => root.unmount();
  },
  async createImageBitmap(src) {
    const bitmap = await createImageBitmap(src instanceof Blob ? src : await (await fetch(src)).blob());
    return () => bitmap.close();
  },
};

export async function timePhotographs(name, url, from) {
  const bytes = await (await fetch(url)).arrayBuffer();
  const times = [];
  for (let round = 0; round < 6; round++) {
    const src = from === 'Blob' ? new Blob([bytes], { type: 'image/jpeg' }) : `${url}?${round}`;
    await new Promise((resolve) => setTimeout(resolve, 300));
    const start = performance.now();
    const free = await WAYS[name](src);
    times.push(performance.now() - start);
    free();
  }
  const [first, ...later] = times;
  return { first, later: later.sort((a, b) => a - b)[later.length >> 1] };
}
