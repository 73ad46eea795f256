import { AnimatedImageView } from 'animated-image-kit';
import { hydrateRoot } from 'react-dom/client';

export function hydrate(isImage, props) {
  hydrateRoot(document.querySelector('main'), isImage ? <img {...props} /> : <AnimatedImageView {...props} />);
}
