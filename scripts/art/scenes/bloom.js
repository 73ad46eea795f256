import { circle, ease, ellipse, evenly, group, line, mix, rect, repeat, shape, times, wave } from '../drawing.js';

const stemAt = (share) => [180 + 10 * wave(share * 0.9) * (1 - share * 0.6), 282 - share * 176];

const leaf = (share, side, size) =>
  group(
    `translate(${stemAt(share)}) scale(${side * size + 0.001} ${size + 0.001}) rotate(${mix(-70, -24, size)})`,
    shape('M0 0Q26-28 64 0Q28 22 0 0', side > 0 ? '#3fae7d' : '#2f9470'),
    line('M2 0Q24-5 48-1', '#bfeccf', 1.6),
  );

function flower(t, place) {
  const bud = ease(t, 0.45, 0.68);
  const ring = (open, size, shift, fill) =>
    repeat(10, (index) =>
      group(
        `rotate(${(index - 4.5 + shift) * mix(3, 36, open)}) scale(${size * bud * mix(0.6, 1, open) + 0.001})`,
        shape('M0 0C-22-26-14-54 0-68C14-54 22-26 0 0', fill),
      ),
    );
  return group(
    `translate(${place})`,
    ring(ease(t, 0.66, 0.9), 1, 0, '#f2547d'),
    ring(ease(t, 0.72, 0.97), 0.72, 0.5, '#ff9fb2'),
    circle(0, 0, 8 * bud, '#2f9470'),
    circle(0, 0, 16 * ease(t, 0.76, 0.96), '#ffc531'),
  );
}

/** Grows once, from a seed to a flower. */
export const bloom = {
  width: 360,
  height: 360,
  durations: evenly(60, 50),
  draw(t) {
    const grown = mix(0.06, 1, ease(t, -0.05, 0.66));
    return [
      rect(0, 0, 360, 360, '#e4f3ec') + circle(180, 160, mix(96, 140, t), '#fbf8e4'),
      line(`M${times(30, (step) => stemAt((step / 29) * grown)).join('L')}`, '#2a8566', 6),
      leaf(0.05, -1, 0.2 + 0.45 * ease(t, 0, 0.25)) + leaf(0.05, 1, 0.2 + 0.35 * ease(t, 0, 0.3)),
      leaf(0.3, 1, ease(t, 0.18, 0.5)) + leaf(0.48, -1, ease(t, 0.28, 0.62)),
      flower(t, stemAt(grown)),
      ellipse(180, 340, 52, 6, '#a6cdbb'),
      shape('M138 292H222L212 340H148Z', '#d9734e') + rect(131, 280, 98, 18, '#e98a62', 5),
    ].join('');
  },
};
