import { AnimatedImageView, Filmstrip, frameSequence, PlayButton, Scrubber, usePlayer } from 'animated-image-kit';
import type { ControlStyle } from 'animated-image-kit';
import 'animated-image-kit/styles.css';

// Any list of URLs will do. This is Vite's way to make one from a folder.
const urls = Object.values(import.meta.glob<string>('../art/gem/*.webp', { eager: true, import: 'default' }));

const showcase: ControlStyle = {
  colorScheme: 'dark',
  background: '#17133a',
  '--aik-background': '#221d4d',
  '--aik-accent': '#5fd4f4',
  '--aik-thumbnail-width': '76px',
};

export function ImageSequence() {
  const player = usePlayer(frameSequence(urls, { duration: 80 }));
  return (
    <div className="card stack" style={showcase}>
      <AnimatedImageView
        player={player}
        alt="A cut gem turns"
        width={360}
        height={320}
        style={{ maxWidth: '100%', height: 'auto', marginInline: 'auto' }}
      />
      <div className="row">
        <PlayButton player={player} />
        <Scrubber player={player} />
      </div>
      <Filmstrip player={player} />
    </div>
  );
}
