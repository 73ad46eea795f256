import { circle, evenly, gradient, ground, group, noise, polygon, rect, repeat, shape, wave } from '../drawing.js';

const [WIDTH, HEIGHT] = [480, 270];
const [LAMP_X, LAMP_Y] = [336, 74];

const swell = (t, row, fill) =>
  ground(WIDTH, HEIGHT, (x) => 188 + row * 17 + (2 + row * 1.5) * wave(x / (70 + row * 26) + (row % 2 ? t : -t)), fill);

function beam(t) {
  const reach = -440 * wave(t / 2 + 0.25);
  const half = (side) =>
    group(`translate(${LAMP_X} ${LAMP_Y}) scale(${side * reach + 0.01} 1)`, shape('M0-4L1-48V48L0 4Z', 'url(#beam)'));
  return half(1) + half(-1) + circle(LAMP_X, LAMP_Y, 26 + 44 * wave(t / 2) ** 8, 'url(#glow)');
}

function tower() {
  const edge = (y) => 10 + y * 0.085;
  const stripe = (index) => {
    const [top, foot] = [index * 17, index * 17 + 17.5];
    const corners = [`${-edge(top)},${top}`, `${edge(top)},${top}`, `${edge(foot)},${foot}`, `${-edge(foot)},${foot}`];
    return polygon(corners, index % 2 ? '#ef5d60' : '#f7f1e5');
  };
  return group(
    `translate(${LAMP_X} ${LAMP_Y + 12})`,
    repeat(5, stripe),
    shape('M3 0H10L17.3 86H6Z', '#0b2347', 0.25),
    rect(-8, -20, 16, 18, '#fff3bd'),
    shape('M-12-20L0-33L12-20Z', '#ef5d60'),
    rect(-15, -3, 30, 4, '#0b1d3a', 1),
    rect(-3, 38, 5, 9, '#0b1d3a', 2.5),
    rect(20, 68, 32, 18, '#dcd8d6'),
    shape('M16 69L25 57H47L56 69Z', '#c94a56'),
    rect(32, 73, 7, 7, '#ffd36b', 1),
    shape('M-84 130L-62 102L-44 98L-30 84H58L74 100L92 106L112 130Z', '#0b1d3a'),
    shape('M-62 102L-44 98L-30 84H-4L-24 104L-48 112Z', '#1a3558'),
  );
}

const boat = (t) =>
  group(
    `translate(120 ${201 + 2.5 * wave(t + 0.25)}) rotate(${5 * wave(t + 0.5)})`,
    shape('M-22-7H24L15 4H-16Z', '#ef5d60'),
    shape('M1-52Q20-30 21-10H1Z', '#f7f1e5'),
    shape('M-2-44L-19-10H-2Z', '#b9cfdc'),
  );

export const lighthouse = {
  width: WIDTH,
  height: HEIGHT,
  durations: evenly(48, 60),
  draw: (t) =>
    [
      gradient('sky', ['#081634', '#123a63', '#3f8a9b']),
      `<linearGradient id="beam"><stop stop-color="#fff3bd" stop-opacity=".85"/>
        <stop offset="1" stop-color="#fff3bd" stop-opacity="0"/></linearGradient>
      <radialGradient id="glow"><stop stop-color="#fffbe6"/>
        <stop offset="1" stop-color="#fff3bd" stop-opacity="0"/></radialGradient>`,
      rect(0, 0, WIDTH, 200, 'url(#sky)'),
      repeat(46, (n) => circle(noise(n, 3) * WIDTH, noise(n, 4) * 140, 0.6 + noise(n, 5) * 0.7, '#dff3ff', 0.8)),
      shape('M72 26a19 19 0 1 0 17 29a17 17 0 0 1-17-29', '#f7f1e5'),
      swell(t, 0, '#2b7f9b'),
      tower(),
      beam(t),
      boat(t),
      ['#1f6a8c', '#17547a', '#114066', '#0b2c4f'].map((fill, row) => swell(t, row + 1, fill)).join(''),
    ].join(''),
};
