import { circle, evenly, fraction, group, line, noise, rect, repeat, shape, sparkle, wave } from '../drawing.js';

const [WIDTH, HEIGHT] = [480, 270];

function ship(place, fire) {
  const plume = (size, fill) =>
    shape(
      `M${-13 * size} 44Q${-20 * size} ${44 + fire * size * 0.4} 0 ${44 + fire * size}Q${20 * size} ${44 + fire * size * 0.4} ${13 * size} 44Z`,
      fill,
    );
  return group(
    place,
    plume(1, '#ff7a45') + plume(0.62, '#ffe08a'),
    shape('M-20 6Q-44 24-38 56L-16 36ZM20 6Q44 24 38 56L16 36Z', '#f2545b'),
    rect(-14, 36, 28, 10, '#6f6a9e', 3),
    shape('M0-70C30-44 30 6 19 40H-19C-30 6-30-44 0-70', '#f6f2ff'),
    shape('M0-70C30-44 30 6 19 40H9C18 6 18-44 0-70', '#d3cdf0'),
    shape('M0-70Q13-58 19-41Q0-47-19-41Q-13-58 0-70', '#f2545b'),
    circle(0, -14, 13, '#6f6a9e') + circle(0, -14, 9, '#7fdcff'),
    rect(-2.5, 18, 5, 36, '#f2545b', 2.5),
  );
}

const planet = group(
  'translate(92 196) rotate(-18)',
  line('M-52 0A52 12 0 0 1 52 0', '#ffd9a0', 4),
  circle(0, 0, 29, '#8f6cf0'),
  line('M-52 0A52 12 0 0 0 52 0', '#ffd9a0', 4),
);

export const rocketIdle = {
  width: WIDTH,
  height: HEIGHT,
  durations: evenly(30, 60),
  draw: (t) =>
    rect(0, 0, WIDTH, HEIGHT, '#17133a') +
    repeat(44, (n) =>
      sparkle(noise(n) * WIDTH, noise(n, 1) * HEIGHT, n % 4 ? 2 : 4 + 2 * wave(t + noise(n, 2)), '#cfc7ff'),
    ) +
    planet +
    ship(`translate(250 ${128 + 5 * wave(t)}) rotate(45)`, 22 + 4 * wave(5 * t)),
};

export const rocketBoost = {
  width: WIDTH,
  height: HEIGHT,
  durations: evenly(16, 30),
  draw(t) {
    const streak = (n) =>
      line(
        `M${noise(n) * 540 - 270} ${fraction(noise(n, 1) + t) * 720 - 400}v${30 + noise(n, 2) * 50}`,
        n % 3 ? '#6f5fe0' : '#d9f4ff',
        2,
      );
    return (
      rect(0, 0, WIDTH, HEIGHT, '#251a63') +
      group('translate(240 135) rotate(45)', repeat(44, streak)) +
      ship(`translate(${254 + 1.5 * wave(3 * t)} ${124 + 1.5 * wave(5 * t)}) rotate(45)`, 120 + 14 * wave(4 * t))
    );
  },
};
