import { AnimatedImagePlayer } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import Markdown, { type Components } from 'react-markdown';
import heart from '../art/heart.gif';
import train from '../art/night-train.gif';

const components: Components = {
  img: ({ src, alt = '', title }) => <AnimatedImagePlayer inline src={src} alt={alt} title={title} />,
};

const post = `
## The night train

Markdown puts every image inside a paragraph, so the player is made of spans.

![A train crosses a bridge at night](${train})

A small one ![A beating heart](${heart}) stands in its line, and has a single button.
`;

export function Post() {
  return (
    <article className="card stack">
      <Markdown components={components}>{post}</Markdown>
    </article>
  );
}
