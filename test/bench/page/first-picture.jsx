import { createRoot } from 'react-dom/client';
import { PLAYERS } from './players.jsx';

export function prepare() {}

/** The time from mounting to the first frame painted. For an <img>, that is to its first pixels. */
export async function timeFirstPicture(name, src) {
  const Player = PLAYERS[name];
  const start = performance.now();
  let isPainted = false;
  createRoot(document.querySelector('main')).render(<Player src={src} onFrame={() => (isPainted = true)} />);
  while (!isPainted && !document.querySelector('img')?.naturalWidth) await new Promise(requestAnimationFrame);
  return { time: performance.now() - start };
}
