import { renderToString } from 'react-dom/server';
import { onTestFinished } from 'vitest';

/** A frame with a server's markup, in which nothing of ours runs. */
export async function addServerPage(element, sandbox = 'allow-same-origin allow-scripts') {
  const frame = document.createElement('iframe');
  frame.setAttribute('sandbox', sandbox);
  frame.style.cssText = 'width: 80px; height: 60px; border: 0; display: block';
  frame.srcdoc = `<!doctype html><body style="margin: 0; overflow: hidden; background: white">${renderToString(element)}`;
  await new Promise((resolve) => (document.body.appendChild(frame).onload = resolve));
  onTestFinished(() => frame.remove());
  return frame;
}
