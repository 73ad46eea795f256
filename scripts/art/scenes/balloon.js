import { circle, ellipse, evenly, fraction, ground, group, line, ramp, rect, repeat, shape } from '../drawing.js';
import { wave } from '../drawing.js';

const [WIDTH, HEIGHT] = [480, 270];

function balloon(x, y, size, tilt, [dark, light]) {
  const gore = (half, fill) =>
    shape(
      `M0-50C${half * 1.3}-50 ${half * 1.3} 6 ${half * 0.24} 40H${-half * 0.24}C${-half * 1.3} 6 ${-half * 1.3}-50 0-50`,
      fill,
    );
  return group(
    `translate(${x} ${y}) scale(${size}) rotate(${tilt})`,
    line('M-9 40L-6 55M9 40L6 55', '#5b3b35', 1.2),
    [44, 34, 22, 8].map((half, index) => gore(half, index % 2 ? light : dark)).join(''),
    rect(-11, 38, 22, 4, '#5b3b35', 2),
    rect(-8, 53, 16, 11, '#9a6242', 3),
  );
}

const cloud = (x, y, size) =>
  group(
    `translate(${x} ${y}) scale(${size})`,
    rect(-40, -8, 80, 16, '#fff', 8),
    circle(-12, -9, 15, '#fff'),
    circle(11, -6, 11, '#fff'),
  );

const hill = (base, period, shift) => (x) => base + 12 * wave(x / period + shift);

function tree(x, y) {
  return rect(x - 1, y - 8, 2, 10, '#1d5c55') + ellipse(x, y - 14, 6, 10, '#1d6f5f');
}

function bird(t, index) {
  const flap = 4 * wave(4 * t + index * 0.3);
  const place = `translate(${86 + index * 21} ${128 - (index % 2) * 12 + 3 * wave(t + index / 4)})`;
  return group(place, line(`M-7 ${flap}Q-3-3 0 1Q3-3 7 ${flap}`, '#3d5a80', 1.5));
}

export const balloons = {
  width: WIDTH,
  height: HEIGHT,
  durations: evenly(48, 60),
  draw: (t) =>
    [
      repeat(16, (band) => rect(0, band * 14, WIDTH, 60, ramp(['#6cc3ee', '#bfe8f2', '#fff0cf'], band / 15))),
      circle(96, 62, 40, '#fff8d9', 0.4) + circle(96, 62, 27, '#fff8d9'),
      cloud(150 + 6 * wave(t), 84, 0.9) + cloud(410 - 5 * wave(t), 52, 0.7),
      ground(WIDTH, HEIGHT, hill(200, 300, 0.1), '#a5d8bd'),
      balloon(392, 138 + 4 * wave(t + 0.4), 0.46, 2 * wave(t), ['#6b5bea', '#e5e0ff']),
      ground(WIDTH, HEIGHT, hill(222, 380, 0.6), '#62bd94'),
      repeat(7, (n) => tree(fraction(n * 0.618) * 440 + 20, hill(250, 460, 0.2)(fraction(n * 0.618) * 440 + 20))),
      ground(WIDTH, HEIGHT, hill(248, 460, 0.2), '#2f9478'),
      repeat(3, (index) => bird(t, index)),
      balloon(268, 104 + 7 * wave(t), 1.2, 2.5 * wave(t + 0.25), ['#f2545b', '#fff3dc']),
    ].join(''),
};
