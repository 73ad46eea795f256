import { AnimatedImageView, frameSequence } from 'animated-image-kit';
import './product-page.css';

// Any list of URLs will do. This is Vite's way to make one from a folder.
const urls = Object.values(import.meta.glob<string>('../art/camera-story/*.webp', { eager: true, import: 'default' }));

const CAPTIONS = [
  ['Meet Ember.', 'Scroll to look round it.'],
  ['Two dials. No menus.', 'Everything you need is under a finger.'],
  ['Glass, and more glass.', 'Two coated elements sit before a full-frame sensor.'],
  ['Ready when you are.', 'Scroll up to take it apart again.'],
];

export function ProductPage() {
  return (
    <section className="product">
      <AnimatedImageView
        src={frameSequence(urls, { duration: 40 })}
        alt="A camera turns round, and its lens comes apart"
        scrub={{ by: 'scroll', range: 'contain', smoothing: 150 }}
      />
      {CAPTIONS.map(([title, text]) => (
        <div key={title} className="product-caption">
          <h2>{title}</h2>
          <p>{text}</p>
        </div>
      ))}
    </section>
  );
}
