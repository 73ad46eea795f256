import { AnimatedImageView, type Source } from 'animated-image-kit';
import { type UIEvent, useState } from 'react';
import './scroll-driven.css';

const STAGES = [
  ['Sow', 'Scroll down to make it grow.'],
  ['Water', 'The stem climbs and the leaves unfold.'],
  ['Wait', 'A bud swells at the tip.'],
  ['Enjoy', 'Scroll up to take it all back.'],
];

/** `src` is a GIF's URL, or `video(url)`. */
export function ScrollDriven({ src, frameCount }: { src: Source; frameCount: number }) {
  const [progress, setProgress] = useState(0);
  const [error, setError] = useState<Error>();

  function onScroll({ currentTarget: { scrollTop, scrollHeight, clientHeight } }: UIEvent) {
    // Elastic scrolling goes past the top.
    setProgress(Math.max(0, scrollTop) / (scrollHeight - clientHeight));
  }

  if (error)
    return (
      <p className="card danger" role="alert">
        {error.message}
      </p>
    );
  return (
    <section className="growing" aria-label="Growing a flower" tabIndex={0} onScroll={onScroll}>
      <AnimatedImageView
        src={src}
        alt="A flower grows in a pot"
        frame={Math.round(progress * (frameCount - 1))}
        playing={false}
        buffer="all"
        onError={setError}
      />
      <div>
        {STAGES.map(([title, text]) => (
          <div key={title} className="growing-stage">
            <h2>{title}</h2>
            <p>{text}</p>
          </div>
        ))}
      </div>
    </section>
  );
}
