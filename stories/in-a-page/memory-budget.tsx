import { AnimatedImageView } from 'animated-image-kit';
import { configure, memoryUsage, releaseMemory } from 'animated-image-kit/player';
import { useEffect, useState } from 'react';
import balloons from '../art/balloons.gif';
import bounce from '../art/bounce.gif';
import columns from '../art/columns.gif';
import lighthouse from '../art/lighthouse.webp';
import train from '../art/night-train.gif';
import rocket from '../art/rocket-idle.gif';
import { Facts } from '../shared/facts.tsx';
import './memory-budget.css';

const MIB = 2 ** 20;
const MOST = 128;
const SAMPLES = 80;

const FEED = [
  [train, 'A train crosses a viaduct'],
  [balloons, 'Balloons over hills'],
  [columns, 'A wave runs through columns'],
  [bounce, 'A berry jumps and spins'],
  [lighthouse, 'A lighthouse at night'],
  [rocket, 'A rocket adrift'],
];

export function MemoryBudget() {
  const [playing, setPlaying] = useState(() => !matchMedia('(prefers-reduced-motion: reduce)').matches);
  return (
    <div className="split memory">
      <div className="tiles">
        {FEED.map(([src, alt]) => (
          <AnimatedImageView
            key={src}
            src={src}
            alt={alt}
            playing={playing}
            width={480}
            height={270}
            className="picture"
          />
        ))}
      </div>
      <div className="stack memory-panel">
        <Meter />
        <button className="button" onClick={() => setPlaying(!playing)}>
          {playing ? 'Pause all' : 'Play all'}
        </button>
      </div>
    </div>
  );
}

function Meter() {
  const [budget, setBudget] = useState(64);
  const [history, setHistory] = useState([0]);
  const used = history[history.length - 1];

  useEffect(() => {
    configure({ memoryBudget: budget * MIB });
  }, [budget]);

  useEffect(() => {
    const timer = setInterval(() => {
      const sample = memoryUsage().used / MIB;
      setHistory((history) => [...history, sample].slice(-SAMPLES));
    }, 200);
    return () => {
      clearInterval(timer);
      configure({ memoryBudget: undefined });
    };
  }, []);

  const curve = history.map((sample, index) => `L${index} ${MOST - sample}`).join('');
  return (
    <section className="card stack">
      <Facts facts={{ 'In use': `${used.toFixed(1)} MiB`, Budget: `${budget} MiB` }} />
      <svg
        viewBox={`0 -4 ${SAMPLES - 1} ${MOST + 4}`}
        preserveAspectRatio="none"
        role="img"
        aria-label="Memory in use over time"
      >
        <path className="memory-used" d={`M0 ${MOST}${curve}V${MOST}`} />
        <path className="memory-limit" d={`M0 ${MOST - budget}H${SAMPLES}`} />
      </svg>
      <label className="field">
        Budget in MiB
        <input
          type="range"
          min={8}
          max={MOST}
          step={4}
          value={budget}
          onChange={(event) => setBudget(event.target.valueAsNumber)}
        />
      </label>
      <button className="button" onClick={() => releaseMemory()}>
        Release memory
      </button>
    </section>
  );
}
