// What the scenes share. A scene is `{ width, height, durations, draw(t, index) }`: `t` runs from 0 up to 1 over one
// loop, and `draw` returns the inside of an SVG.

export const TAU = Math.PI * 2;

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const repeat = (count, draw) => times(count, draw).join('');
export const evenly = (count, duration) => times(count, () => duration);

/** A sine with a period of 1. */
export const wave = (t) => Math.sin(t * TAU);
export const fraction = (value) => value - Math.floor(value);
export const mix = (from, to, share) => from + (to - from) * share;

/** Eases from 0 to 1 as `t` goes from `start` to `end`. */
export function ease(t, start, end) {
  const share = Math.min(1, Math.max(0, (t - start) / (end - start)));
  return share * share * (3 - 2 * share);
}

/** A number from 0 to 1 that looks random and is the same on every run. */
export const noise = (index, salt = 0) => fraction(Math.sin(index * 127.1 + salt * 311.7 + 1) * 43758.5453);

/** The colour at a share of the way through a list of `#rrggbb` colours. */
export function ramp(colors, share) {
  const place = Math.min(0.9999, Math.max(0, share)) * (colors.length - 1);
  const [from, to] = colors.slice(Math.floor(place)).map((color) => Buffer.from(color.slice(1), 'hex'));
  return `rgb(${times(3, (channel) => Math.round(mix(from[channel], to[channel], fraction(place))))})`;
}

export const rect = (x, y, width, height, fill, radius = 0, opacity = 1) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${radius}" fill="${fill}" opacity="${opacity}"/>`;
export const ellipse = (x, y, rx, ry, fill, opacity = 1) =>
  `<ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}" fill="${fill}" opacity="${opacity}"/>`;
export const circle = (x, y, radius, fill, opacity) => ellipse(x, y, radius, radius, fill, opacity);
export const shape = (path, fill, opacity = 1) => `<path d="${path}" fill="${fill}" opacity="${opacity}"/>`;
export const polygon = (points, fill, opacity) => shape(`M${points.join('L')}Z`, fill, opacity);
export const line = (path, color, width, opacity = 1) =>
  `<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}" opacity="${opacity}"
    stroke-linecap="round" stroke-linejoin="round"/>`;
export const group = (transform, ...parts) => `<g transform="${transform}">${parts.join('')}</g>`;

/** A gradient from top to bottom, to be used as `url(#id)`. */
export const gradient = (id, colors) =>
  `<linearGradient id="${id}" x2="0" y2="1">${colors
    .map((color, index) => `<stop offset="${index / (colors.length - 1)}" stop-color="${color}"/>`)
    .join('')}</linearGradient>`;

/** Everything below the curve `y = top(x)`. */
export const ground = (width, height, top, fill) =>
  polygon([[0, height], ...times(width / 4 + 1, (step) => [step * 4, top(step * 4)]), [width, height]], fill);

export const sparkle = (x, y, size, fill) =>
  group(`translate(${x} ${y}) scale(${size + 0.001})`, shape('M0-1Q0 0 1 0Q0 0 0 1Q0 0-1 0Q0 0 0-1', fill));
