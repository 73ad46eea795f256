import { evenly, group, ramp, rect, repeat, shape, wave } from '../drawing.js';

const SIDE = 7;
const TOPS = ['#7b6cf6', '#f472b6', '#ffd9a0'];

function column(t, across, along) {
  const middle = (SIDE - 1) / 2;
  const lift = 0.5 + 0.5 * wave(t - Math.hypot(across - middle, along - middle) / 5);
  const height = 14 + 52 * lift;
  return group(
    `translate(${240 + (across - along) * 22} ${98 + (across + along) * 11 - height})`,
    shape(`M-20 0L0 10v${height}L-20 ${height}Z`, '#5847c9'),
    shape(`M20 0L0 10v${height}L20 ${height}Z`, '#33288a'),
    shape('M0-10L20 0L0 10L-20 0Z', ramp(TOPS, Math.round(lift * 16) / 16)),
  );
}

export const columns = {
  width: 480,
  height: 270,
  durations: evenly(30, 50),
  draw: (t) =>
    rect(0, 0, 480, 270, '#17133a') + repeat(SIDE, (across) => repeat(SIDE, (along) => column(t, across, along))),
};
