import { AnimatedImagePlayer, Filmstrip, usePlayer, usePlayerState } from 'animated-image-kit';
import type { Player } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import bounce from '../art/bounce.gif';
import { Facts } from '../shared/facts.tsx';
import './frame-inspector.css';

export function FrameInspector() {
  const player = usePlayer(bounce, { autoPlay: false, defaultFrame: 5 });
  return (
    <div className="stack inspector">
      <div className="split">
        <AnimatedImagePlayer
          player={player}
          alt="A berry jumps and spins"
          width={480}
          height={270}
          counter="frame"
          hideControls={['saveFile', 'saveFrame']}
          style={{ width: '100%' }}
        />
        <FrameDetails player={player} />
      </div>
      <Filmstrip player={player} />
    </div>
  );
}

/** The only part of this page's own code that renders for each frame. */
function FrameDetails({ player }: { player: Player }) {
  const { status, frame, frameCount, time, duration, durations } = usePlayerState(player, (state) => state);
  const longest = Math.max(...durations);

  async function save() {
    const href = URL.createObjectURL(await player.snapshot());
    Object.assign(document.createElement('a'), { href, download: `frame-${frame + 1}.png` }).click();
    URL.revokeObjectURL(href);
  }

  return (
    <section className="card stack">
      <Facts
        facts={{
          Frame: `${frame + 1} of ${frameCount}`,
          'Shown for': `${durations[frame] ?? 0} ms`,
          At: `${Math.round(time)} ms`,
          'One play': `${duration} ms`,
        }}
      />
      <div className="timing" role="img" aria-label="A bar chart of the frames' durations">
        {durations.map((each, index) => (
          <span
            key={index}
            data-current={index === frame || undefined}
            style={{ height: `${(100 * each) / longest}%` }}
          />
        ))}
      </div>
      <button className="button" disabled={status !== 'ready'} onClick={save}>
        Save this frame
      </button>
    </section>
  );
}
