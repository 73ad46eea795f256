import { AnimatedImagePlayer } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import flame from '../art/flame.gif';
import jellyfish from '../art/jellyfish.png';
import train from '../art/night-train.gif';
import sun from '../art/sun.gif';
import './player.css';

export function Player() {
  return (
    <>
      <AnimatedImagePlayer src={train} alt="A train crosses a viaduct at sunset" width={640} height={360} />

      <section className="card small-players">
        <div>
          <h2>It fits any size</h2>
          <p className="muted">On a small picture the bar becomes one button, which fades during play.</p>
        </div>
        <AnimatedImagePlayer src={jellyfish} alt="A jellyfish" width={96} height={120} />
        <AnimatedImagePlayer src={sun} alt="A smiling sun" width={96} height={96} />
        <AnimatedImagePlayer src={flame} alt="A flame" width={48} height={48} />
      </section>
    </>
  );
}
