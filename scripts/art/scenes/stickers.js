import { circle, ease, ellipse, evenly, fraction, group, line, rect, repeat, shape, sparkle } from '../drawing.js';
import { TAU, times, wave } from '../drawing.js';

const INK = '#40233a';

const sticker = (draw) => ({
  width: 96,
  height: 96,
  durations: evenly(20, 60),
  draw: (t) => group('translate(48 48)', ...draw(t)),
});

function face(t, y) {
  const eye = Math.abs(t - 0.7) < 0.06 ? 0.8 : 3.6;
  return group(
    `translate(0 ${y})`,
    ellipse(-9, 0, 2.8, eye, INK) + ellipse(9, 0, 2.8, eye, INK),
    line('M-4.5 6Q0 11 4.5 6', INK, 2.4),
  );
}

export const heart = sticker((t) => {
  const beat = 1 + 0.16 * (ease(t, 0, 0.1) - ease(t, 0.1, 0.25)) + 0.1 * (ease(t, 0.25, 0.35) - ease(t, 0.35, 0.6));
  return [
    group(
      `scale(${beat})`,
      shape('M0 35C-52 2-38-32-17-32Q-6-32 0-21Q6-32 17-32C38-32 52 2 0 35', '#ff4d79'),
      line('M-28-13Q-27-23-18-24', '#ffb3c6', 4),
      face(t, -3),
    ),
  ];
});

export const star = sticker((t) => {
  const points = times(10, (n) =>
    [Math.sin((n * TAU) / 10), -Math.cos((n * TAU) / 10)].map((v) => v * (n % 2 ? 18 : 34)),
  );
  const path = `M${points.join('L')}Z`;
  return [
    group(`translate(0 3) rotate(${12 * wave(t)})`, line(path, '#ffc531', 10), shape(path, '#ffc531'), face(t, -2)),
    sparkle(34, -32, 6 + 5 * wave(t), '#ff9f1c') + sparkle(-35, -28, 5 - 4 * wave(t), '#ff9f1c'),
  ];
});

export const flame = sticker((t) => {
  const tongue = (size, lean, fill) =>
    group(
      `translate(0 42) scale(${size} ${size * (1 + 0.04 * wave(2 * t))})`,
      shape(`M0 0C-34 0-38-30 ${-22 + lean / 2}-54Q-18-46-13-44Q-14-66 ${lean}-82C8-60 31-52 31-28Q31 0 0 0`, fill),
    );
  return [tongue(1, 9 * wave(t), '#ff5a36'), tongue(0.7, 10 * wave(t - 0.2), '#ffc531'), face(t, 22)];
});

export const sun = sticker((t) => [
  repeat(10, (ray) => group(`rotate(${(ray + 2 * t) * 36})`, line(`M0-34V${ray % 2 ? -38 : -43}`, '#ff9f1c', 6))),
  circle(0, 0, 26, '#ffd23f'),
  circle(-16, 6, 4, '#ffa36b') + circle(16, 6, 4, '#ffa36b'),
  face(t, -3),
]);

export const rain = sticker((t) => [
  repeat(4, (drop) => {
    const fall = fraction(2 * t + drop * 0.37);
    return line(`M${-21 + drop * 14} ${6 + fall * 34}v${7 * (1 - fall)}`, '#3d9bff', 5 * (1 - ease(fall, 0.7, 1)));
  }),
  group(
    `translate(0 ${-6 + 2 * wave(t)})`,
    rect(-40, -10, 80, 30, '#a9cdfb', 15) + circle(-10, -12, 21, '#a9cdfb') + circle(16, -8, 15, '#a9cdfb'),
    face(t, 1),
  ),
]);
