import { circle, ease, evenly, fraction, ground, group, line, noise, polygon, ramp, rect } from '../drawing.js';
import { repeat, shape, sparkle, wave } from '../drawing.js';

const [WIDTH, HEIGHT] = [640, 360];
const DECK = 214;
const SHORE = 286;
const SKY = ['#1d1a4b', '#3b2a74', '#7d3c8c', '#d4588a', '#ff8f78', '#ffc583'];
const INK = '#1b1542';

const peaks = (base, size, salt) => (x) => {
  const saw = (period, shift) => Math.abs(fraction(x / period + shift) - 0.5) * 2;
  const valley = 0.35 + Math.min(1, Math.abs(x - 400) / 260);
  return base - size * valley * (0.6 * saw(190, salt) + 0.28 * saw(83, salt * 2) + 0.12 * saw(37, salt * 3));
};

const pine = (x, y, size, fill) =>
  group(
    `translate(${x} ${y}) scale(${size / 10})`,
    shape('M0-10L1.6-6.6H.8L2.5-3.6H1.4L3.4-.4H.4V2H-.4V-.4H-3.4L-1.4-3.6H-2.5L-.8-6.6H-1.6Z', fill),
  );

function sky(t) {
  const star = (index) => {
    const [x, y] = [noise(index) * WIDTH, noise(index, 1) ** 1.4 * 110 + 4];
    return index % 5 ? circle(x, y, 0.9, '#cdbdf5') : sparkle(x, y, 3.4 + 1.6 * wave(2 * t + noise(index, 2)), '#fff');
  };
  return (
    repeat(22, (band) => rect(0, band * 10, WIDTH, 80, ramp(SKY, band / 21))) +
    repeat(60, star) +
    repeat(3, (ring) => circle(400, 176, 104 - ring * 20, '#ffd9a0', 0.13)) +
    circle(400, 176, 48, '#fff0c4') +
    rect(286, 128, 96, 7, '#f58a94', 4) +
    rect(256, 137, 84, 6, '#f58a94', 3) +
    rect(430, 150, 104, 7, '#ffab8e', 4) +
    rect(474, 142, 84, 6, '#ffab8e', 3)
  );
}

const arch = (x) => `M${x} ${SHORE}V${DECK + 38}a25 25 0 0 1 50 0V${SHORE}Z`;
const viaduct = (fill) =>
  `<path fill="${fill}" fill-rule="evenodd" d="M0 ${DECK}H${WIDTH}V${SHORE}H0Z${repeat(10, (n) => arch(n * 64 + 7))}"/>`;

function lake(t) {
  const ripple = (row) => 3 * wave(2 * t + row * 0.23);
  const pier = (index, row) => rect(index * 64 - 7 + ripple(row), SHORE + row * 4, 14, 3, '#3a2668', 1.5);
  const glint = (row) => {
    const half = (50 - row * 3.4) * (0.75 + 0.25 * wave(2 * t + noise(row, 5)));
    return rect(400 - half + ripple(row), SHORE + 3 + row * 6, half * 2, 2.6, '#ffdca6', 1.3);
  };
  return (
    repeat(10, (band) => rect(0, SHORE + band * 8, WIDTH, 9, ramp(['#d9688c', '#7d3c8c', '#35276f'], band / 9))) +
    repeat(11, glint) +
    repeat(9, (row) => repeat(11, (index) => pier(index, row)))
  );
}

/** Where the engine's nose is. The train is always partly in sight: a second one follows a loop behind. */
const nose = (t) => 310 + t * 800;

function train(t) {
  const wheels = (...places) => places.map((x) => circle(x, -3.5, 3.5, INK)).join('');
  const coach = (index) =>
    group(
      `translate(${-112 - index * 54} 0)`,
      rect(0, -23, 50, 18, INK, 3),
      rect(48, -9, 8, 2, INK),
      repeat(5, (pane) => rect(4.5 + pane * 8.8, -19, 5.6, 7, '#ffd97a', 1)),
      wheels(7, 15, 35, 43),
    );
  return group(
    `translate(${nose(t)} ${DECK})`,
    shape('M-1-15L84-26V-1H50Z', '#fff0c4', 0.3),
    shape('M-57-5V-25H-60V-28H-37V-25H-39V-20H-29a4 5 0 0 1 8 0H-13L-15-30H-5L-7-20Q0-20 0-13V-7L6-1H-4V-5Z', INK),
    rect(-53, -23, 9, 7, '#ffd97a', 1),
    circle(0, -14, 2, '#fff'),
    wheels(-50, -39, -28, -17, -8),
    repeat(4, coach),
  );
}

function steam(t) {
  return repeat(22, (index) => {
    const born = (Math.floor(t * 80) - index) / 80;
    const age = (t - born) / (22 / 80);
    const size =
      (2.5 + 11 * Math.sqrt(age)) * (1 - ease(age, 0.5, 1)) * (0.7 + 0.5 * noise(Math.round(born * 80 + 160) % 80));
    return circle(nose(born) - 10 + age * 40, DECK - 33 - 30 * Math.sqrt(age), size, '#ffe6dc');
  });
}

function banks() {
  const top = (x) => 372 - 92 * (1 - ease(x, -40, 210)) - 70 * ease(x, 470, 680);
  const tree = (index) => {
    const x = index < 7 ? 8 + index * 21 : 530 + (index - 7) * 25;
    return pine(x, top(x) + 2, 30 + noise(index, 8) * 26 + (Math.abs(x - 320) - 180) * 0.22, '#120e30');
  };
  return ground(WIDTH, HEIGHT + 20, top, '#120e30') + repeat(12, tree);
}

function shootingStar(t) {
  const [head, tail] = [ease(t, 0.4, 0.56), ease(t, 0.44, 0.6)];
  return head > tail
    ? line(`M${250 - tail * 150} ${18 + tail * 56}L${250 - head * 150} ${18 + head * 56}`, '#fff', 1.4)
    : '';
}

export const nightTrain = {
  width: WIDTH,
  height: HEIGHT,
  durations: evenly(120, 40),
  draw: (t) =>
    [
      sky(t),
      shootingStar(t),
      ground(WIDTH, SHORE, peaks(222, 92, 0.31), '#b4528e'),
      ground(WIDTH, SHORE, peaks(250, 84, 0.73), '#86428b'),
      ground(WIDTH, SHORE, peaks(278, 62, 0.12), '#5c3480'),
      lake(t),
      steam(t) + steam(t - 1),
      viaduct('#2a1d58'),
      polygon([`0,${DECK}`, `${WIDTH},${DECK}`, `${WIDTH},${DECK + 4}`, `0,${DECK + 4}`], INK),
      train(t) + train(t - 1),
      banks(),
    ].join(''),
};
