// A Server Component.
import { AnimatedImagePlayer, AnimatedImageView, spriteSheet } from 'animated-image-kit';

const sheet = spriteSheet({ image: '/sheet.png', columns: 1, rows: 3, duration: 50 });

export default function Page() {
  return (
    <main>
      <AnimatedImagePlayer src="/stripes.gif" alt="stripes.gif" />
      <AnimatedImageView src="/stripes.webp" alt="stripes.webp" />
      <AnimatedImageView src={sheet} alt="sheet" />
    </main>
  );
}
