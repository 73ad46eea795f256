import { AnimatedImageView, spriteSheet, usePlayer, usePlayerState } from 'animated-image-kit';
import { useEffect, useState } from 'react';
import atlas from '../art/robot.json';
import image from '../art/robot.png';
import './character.css';

const TAGS: Record<string, string> = { ArrowLeft: 'walk', ArrowRight: 'walk', ArrowUp: 'jump', ArrowDown: 'wave' };

export function Character() {
  const [tag, setTag] = useState('idle');
  const [facing, setFacing] = useState('right');

  const player = usePlayer(spriteSheet({ atlas, image }), {
    segment: tag,
    // A jump plays to its end, however briefly its key was down.
    onLoop: () => tag === 'jump' && setTag('idle'),
  });
  const tags = usePlayerState(player, (state) => state.tags);

  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      const move = TAGS[event.key];
      if (!move) return;
      event.preventDefault();
      if (event.type === 'keyup') return setTag((tag) => (tag === move && move !== 'jump' ? 'idle' : tag));
      setTag(move);
      if (move === 'walk') setFacing(event.key === 'ArrowLeft' ? 'left' : 'right');
    }
    const listening = new AbortController();
    addEventListener('keydown', onKey, { signal: listening.signal });
    addEventListener('keyup', onKey, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return (
    <div className="card stack">
      <div className="level" data-move={tag} data-facing={facing}>
        <AnimatedImageView player={player} alt={`A robot: ${tag}`} width={160} height={200} />
      </div>
      <div className="row" role="group" aria-label="Tags">
        {tags.map((name) => (
          <button key={name} className="button" aria-pressed={name === tag} onClick={() => setTag(name)}>
            {name}
          </button>
        ))}
      </div>
      <img className="sheet" src={image} alt="The sheet that holds every pose" width={512} height={240} />
    </div>
  );
}
