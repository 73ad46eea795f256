import { AnimatedImageView, frameSequence, spriteSheet } from 'animated-image-kit';
import { video } from 'animated-image-kit/video';
import balloons from '../art/balloons.gif';
import bloom from '../art/bloom.webm';
import lighthouse from '../art/lighthouse.webp';
import rocket from '../art/rocket-idle.gif';
import storyboardCues from '../art/storyboard.vtt?no-inline';
import storyboardSheet from '../art/storyboard.webp';
import './previews.css';

const gem = Object.values(import.meta.glob<string>('../art/gem/*.webp', { eager: true, import: 'default' }));

const CLIPS = [
  {
    title: 'Night train',
    kind: 'WebVTT storyboard',
    src: spriteSheet({ atlas: storyboardCues, image: storyboardSheet }),
  },
  { title: 'In bloom', kind: 'WebM video', src: video(bloom), cover: 179, background: '#e4f3ec' },
  { title: 'Cut stone', kind: 'Image sequence', src: frameSequence(gem, { duration: 80 }), background: '#17133a' },
  { title: 'Over the hills', kind: 'GIF', src: balloons },
  { title: 'The lighthouse', kind: 'Animated WebP', src: lighthouse },
  { title: 'In orbit', kind: 'GIF', src: rocket },
];

export function Previews() {
  return (
    <div className="tiles">
      {CLIPS.map(({ title, kind, src, cover, background }) => (
        <figure key={title} className="preview">
          <AnimatedImageView
            src={src}
            alt={title}
            scrub="hover"
            defaultFrame={cover}
            loading="lazy"
            style={{ background }}
          />
          <figcaption>
            <strong>{title}</strong> <span className="muted">{kind}</span>
          </figcaption>
        </figure>
      ))}
    </div>
  );
}
