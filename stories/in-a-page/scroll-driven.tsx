import { AnimatedImageView } from 'animated-image-kit';
import { type UIEvent, useState } from 'react';
import bloom from '../art/bloom.gif';
import './scroll-driven.css';

const LAST_FRAME = 59;

const STAGES = [
  ['Sow', 'Scroll down to make it grow.'],
  ['Water', 'The stem climbs and the leaves unfold.'],
  ['Wait', 'A bud swells at the tip.'],
  ['Enjoy', 'Scroll up to take it all back.'],
];

export function ScrollDriven() {
  const [progress, setProgress] = useState(0);

  function onScroll({ currentTarget: { scrollTop, scrollHeight, clientHeight } }: UIEvent) {
    // Elastic scrolling goes past the top.
    setProgress(Math.max(0, scrollTop) / (scrollHeight - clientHeight));
  }

  return (
    <section className="growing" aria-label="Growing a flower" tabIndex={0} onScroll={onScroll}>
      <AnimatedImageView
        src={bloom}
        alt="A flower grows in a pot"
        frame={Math.round(progress * LAST_FRAME)}
        playing={false}
        buffer="all"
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
