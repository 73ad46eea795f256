import { AnimatedImageView, frameSequence, usePlayer, usePlayerState } from 'animated-image-kit';

// Any list of URLs will do. This is Vite's way to make one from a folder.
const urls = Object.values(import.meta.glob<string>('../art/camera-turn/*.webp', { eager: true, import: 'default' }));

const VIEWS = { Front: 0, Left: 12, Back: 24, Right: 36 };

export function Turntable() {
  const player = usePlayer(frameSequence(urls, { duration: 25 }), { defaultFrame: 4 });
  const current = usePlayerState(player, ({ frame }) => Object.values(VIEWS).find((view) => view === frame));
  return (
    <div className="stack">
      <AnimatedImageView player={player} alt="A camera" scrub="drag" className="picture" width={800} height={520} />
      <div className="row" style={{ justifyContent: 'center' }}>
        {Object.entries(VIEWS).map(([name, frame]) => (
          <button
            key={name}
            className="button"
            aria-pressed={frame === current}
            onClick={() => player.playTo(frame, { wrap: true })}
          >
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
