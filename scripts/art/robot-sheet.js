import { group, repeat } from './drawing.js';
import { MOVES, robot } from './scenes/robot.js';

const COLUMNS = 8;
const { width: w, height: h, durations } = robot;
const cell = (index) => ({ x: (index % COLUMNS) * w, y: Math.floor(index / COLUMNS) * h, w, h });

/** All of the robot's poses in one still picture. */
export const robotSheet = {
  width: COLUMNS * w,
  height: Math.ceil(durations.length / COLUMNS) * h,
  durations: [100],
  draw: () =>
    repeat(durations.length, (index) => group(`translate(${cell(index).x} ${cell(index).y})`, robot.draw(0, index))),
};

/** The sheet's atlas, in the layout that Aseprite exports. */
export function robotAtlas() {
  let next = 0;
  const frameTags = MOVES.map(({ name, direction, poses }) => {
    const from = next;
    next += poses.length;
    return { name, from, to: next - 1, direction };
  });
  return {
    frames: durations.map((duration, index) => ({ filename: `robot ${index}`, frame: cell(index), duration })),
    meta: { image: 'robot.png', size: { w: robotSheet.width, h: robotSheet.height }, scale: '1', frameTags },
  };
}
