import { configure, memoryUsage } from 'animated-image-kit/player';
import { createRoot } from 'react-dom/client';
import { PLAYERS } from './players.jsx';
import { SPRITES } from './sprites.jsx';

const totals = { frames: 0, longestTask: 0, mostUsed: 0, decodes: 0 };

/** Mounts a view of each URL. */
export async function mount(name, urls, { width, budget, ...options }) {
  // As with a script in the page's head, and as for the view, the first code is there before the images.
  if (name === '<animated-image>') await import('animated-image-kit/element');
  configure({ memoryBudget: budget });
  const Player = PLAYERS[name] ?? SPRITES[name];
  const onFrame = () => void totals.frames++;
  const onLongTasks = (list) =>
    list.getEntries().forEach(({ duration }) => (totals.longestTask = Math.max(totals.longestTask, duration)));
  if (PerformanceObserver.supportedEntryTypes.includes('longtask')) {
    new PerformanceObserver(onLongTasks).observe({ type: 'longtask' });
  } else totals.longestTask = undefined;
  setInterval(() => (totals.mostUsed = Math.max(totals.mostUsed, memoryUsage().used)), 250);
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener('message', ({ data }) => (totals.decodes += data.frames?.length ?? 0));
    }
  };
  const style = { width, verticalAlign: 'top' };
  const views = urls.map((src, key) => <Player key={key} src={src} style={style} onFrame={onFrame} {...options} />);
  createRoot(document.querySelector('main')).render(views);
}

export const readTotals = () => ({ ...totals, time: performance.now() });
