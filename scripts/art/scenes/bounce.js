import { circle, ellipse, group, line, rect, shape, sparkle, times } from '../drawing.js';

const FLOOR = 216;

const pose = (duration, stretch, lift = 0, turn = 0) => ({ duration, stretch, lift, turn });
const flight = times(14, (index) => {
  const along = (index + 1) / 15;
  return pose(40, 1 + 0.9 * (along - 0.5) ** 2, 440 * along * (1 - along), 360 * along * along * (3 - 2 * along));
});

/** Timed as an animator would: long holds, a slow crouch and a quick jump. */
const POSES = [
  pose(500, 1),
  { ...pose(100, 1), blink: true },
  pose(300, 1),
  pose(60, 0.9),
  pose(60, 0.78),
  { ...pose(260, 0.66), blink: true },
  pose(30, 1.1),
  ...flight,
  { ...pose(90, 0.62), blink: true },
  pose(50, 0.85),
  pose(60, 1.12),
  pose(70, 0.94),
];

export const bounce = {
  width: 480,
  height: 270,
  durations: POSES.map(({ duration }) => duration),
  draw(_t, index) {
    const { stretch, lift, turn, blink } = POSES[index];
    const eye = (x) => (blink ? line(`M${x - 5}-5h10`, '#3a1d3d', 3) : ellipse(x, -6, 4.4, 6, '#3a1d3d'));
    return [
      rect(0, 0, 480, 270, '#ffe9d2') + circle(240, 170, 140, '#ffdcbd') + rect(0, FLOOR - 10, 480, 70, '#f9c5a4'),
      sparkle(84, 70, 11, '#fff') + sparkle(404, 104, 8, '#fff') + sparkle(376, 44, 5, '#fff'),
      ellipse(240, FLOOR, 48 / stretch - lift * 0.18, 7, '#e39f86'),
      group(
        `translate(240 ${FLOOR - lift - 42 * stretch}) scale(${1 / stretch} ${stretch}) rotate(${turn})`,
        shape('M0-40Q2-62 26-58Q22-38 0-40', '#3fae7d'),
        ellipse(0, 0, 46, 42, '#ff6f61'),
        line('M-33-14Q-29-28-16-32', '#ffb4a2', 5),
        eye(-14) + eye(14),
        circle(-26, 8, 6, '#ff9a8b') + circle(26, 8, 6, '#ff9a8b'),
        lift ? ellipse(0, 12, 6, 7, '#3a1d3d') : line('M-7 8Q0 16 7 8', '#3a1d3d', 3),
      ),
    ].join('');
  },
};
