import { circle, ellipse, evenly, group, line, repeat, shape, times, wave } from '../drawing.js';

function strand(t, x, length, sway, color, width) {
  const points = times(20, (step) => {
    const along = step / 19;
    return [x * (1 + 0.14 * wave(t - along * 0.7)) + sway * along * wave(along * 1.2 - t + x / 70), along * length];
  });
  return line(`M${points.join('L')}`, color, width, 0.7);
}

/** Translucent all over, which a GIF could not hold. */
export const jellyfish = {
  width: 160,
  height: 200,
  durations: evenly(24, 70),
  draw(t) {
    const [half, dome] = [48 + 6 * wave(t), 70 - 8 * wave(t)];
    const hem = repeat(6, () => `q${-half / 6} 10 ${-half / 3} 0`);
    return group(
      `translate(80 ${78 + 5 * wave(t - 0.15)})`,
      repeat(6, (index) => strand(t, -35 + index * 14, 92 + (index % 3) * 8, 8, '#7f8cff', 2)),
      repeat(3, (index) => strand(t, -14 + index * 14, 66 + (index % 2) * 16, 9, '#ff7ac0', 7)),
      shape(`M${-half} 0C${-half - 4} ${-dome} ${half + 4} ${-dome} ${half} 0${hem}`, '#a675ff', 0.82),
      ellipse(0, -dome * 0.27, half * 0.68, dome * 0.28, '#ffc2ea', 0.6),
      line(
        `M${-half * 0.68} ${-dome * 0.4}Q${-half * 0.55} ${-dome * 0.6} ${-half * 0.25} ${-dome * 0.65}`,
        '#fff',
        4,
        0.7,
      ),
      circle(-14, -18, 3.6, '#33206b') + circle(14, -18, 3.6, '#33206b'),
      line('M-5-12Q0-7 5-12', '#33206b', 2.2),
    );
  },
};
