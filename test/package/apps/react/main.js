import { AnimatedImagePlayer, AnimatedImageView } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { createElement, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';

const [first, ...others] = new URLSearchParams(location.search).get('show')?.split(',') ?? [
  'stripes.gif',
  'stripes.webp',
];

createRoot(document.body.appendChild(document.createElement('main'))).render(
  createElement(
    StrictMode,
    null,
    createElement(AnimatedImagePlayer, { src: `/${first}`, alt: first }),
    ...others.map((name) => createElement(AnimatedImageView, { src: `/${name}`, alt: name })),
  ),
);
