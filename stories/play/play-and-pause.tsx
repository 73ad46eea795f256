import { AnimatedImageView, PlayButton, Scrubber, usePlayer, usePlayerState } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { useState } from 'react';
import balloons from '../art/balloons.gif';
import columns from '../art/columns.gif';
import lighthouse from '../art/lighthouse.webp';

const size = { width: 480, height: 270, className: 'picture' };

function WithState() {
  const [playing, setPlaying] = useState(() => !matchMedia('(prefers-reduced-motion: reduce)').matches);
  return (
    <section className="card stack">
      <AnimatedImageView
        src={balloons}
        alt="Balloons over hills"
        playing={playing}
        onPlayingChange={setPlaying}
        {...size}
      />
      <h2>The playing prop</h2>
      <div className="row">
        <button className="button primary" onClick={() => setPlaying(!playing)}>
          {playing ? 'Pause' : 'Play'}
        </button>
      </div>
    </section>
  );
}

function WithPlayer() {
  const player = usePlayer(columns);
  const frame = usePlayerState(player, (state) => state.frame);
  return (
    <section className="card stack">
      <AnimatedImageView player={player} alt="A wave runs through a block of columns" {...size} />
      <h2>A player of your own</h2>
      <div className="row">
        <PlayButton player={player} />
        <button className="button" onClick={player.stop}>
          Stop
        </button>
        <span className="muted">Frame {frame + 1}</span>
      </div>
      <Scrubber player={player} />
    </section>
  );
}

function OnHover() {
  return (
    <section className="card stack">
      <AnimatedImageView src={lighthouse} alt="A lighthouse at night" playOnHover {...size} />
      <h2>On hover</h2>
      <p className="muted">Point at the picture, tap it, or give it the focus. Under reduced motion, it stays still.</p>
    </section>
  );
}

export function PlayAndPause() {
  return (
    <div className="tiles">
      <WithState />
      <WithPlayer />
      <OnHover />
    </div>
  );
}
