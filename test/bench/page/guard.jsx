import { AnimatedImageView, usePlayer } from 'animated-image-kit';
import { createRoot } from 'react-dom/client';

const players = new Set();

function View({ src, width, flashGuard, onFrameChange, onRound }) {
  const player = usePlayer(src, { flashGuard, loopCount: 0, onFrameChange, onLoop: () => onRound?.(player) });
  players.add(player);
  return <AnimatedImageView player={player} alt="" style={{ width, verticalAlign: 'top' }} />;
}

const render = (views) => createRoot(document.querySelector('main')).render(views);

/** Resolves once every view has played one loop. Each waits there for `playOn`. */
export function playOneLoop(urls, options) {
  return new Promise((resolve) => {
    const waiting = new Set();
    const onRound = (player) => {
      if (waiting.has(player)) return;
      player.pause();
      if (waiting.add(player).size === urls.length) resolve();
    };
    render(urls.map((src) => <View key={src} {...{ src, onRound }} {...options} />));
  });
}

export function playOn() {
  for (const player of players) player.play();
}

/** The milliseconds from mounting a view to its second frame. */
export function timeToMotion(src, options) {
  const start = performance.now();
  return new Promise((resolve) => {
    render(<View src={src} {...options} onFrameChange={() => resolve(performance.now() - start)} />);
  });
}
