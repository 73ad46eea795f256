import { AnimatedImagePlayer } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { createRoot } from 'react-dom/client';
import train from '../../../stories/art/night-train.gif';

addEventListener('pointermove', ({ x, y }) => (document.getElementById('pointer')!.style.translate = `${x}px ${y}px`));

createRoot(document.getElementById('root')!).render(
  <AnimatedImagePlayer src={train} alt="A train crosses a viaduct" counter="frame" autoPlay={false} />,
);
