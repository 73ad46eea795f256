import { AnimatedImageView } from 'animated-image-kit';
import { useState } from 'react';
import boost from '../art/rocket-boost.gif';
import idle from '../art/rocket-idle.gif';

export function SwapSource() {
  const [held, setHeld] = useState(false);
  const prefersStill = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const release = () => setHeld(false);

  return (
    <div className="card stack">
      <AnimatedImageView
        src={held ? boost : idle}
        alt={held ? 'A rocket at full speed' : 'A rocket adrift'}
        playing={held || !prefersStill}
        width={480}
        height={270}
        className="picture"
      />
      <button
        className="button primary"
        style={{ height: 48, touchAction: 'none', userSelect: 'none' }}
        onPointerDown={() => setHeld(true)}
        onPointerUp={release}
        onPointerLeave={release}
        onKeyDown={(event) => setHeld(event.key === ' ' || event.key === 'Enter')}
        onKeyUp={release}
        onBlur={release}
      >
        Hold to boost
      </button>
    </div>
  );
}
