import { group, repeat, times } from './drawing.js';
import { render } from './render.js';
import { MOVES, robot } from './scenes/robot.js';

const COLUMNS = 12;
const { width, height, durations, pivot } = robot;

/** The smallest rectangle round a pose. */
function boundsOf({ data }) {
  const painted = times(width * height, (at) => at).filter((at) => data[at * 4 + 3] > 0);
  const columns = painted.map((at) => at % width);
  const rows = painted.map((at) => Math.floor(at / width));
  const [x, y] = [Math.min(...columns), Math.min(...rows)];
  return { x, y, w: Math.max(...columns) + 1 - x, h: Math.max(...rows) + 1 - y };
}

const bounds = (await render(robot)).map(boundsOf);
const cell = (index) => ({ x: (index % COLUMNS) * width, y: Math.floor(index / COLUMNS) * height });

/** All of the robot's poses in one still picture. */
export const robotSheet = {
  width: COLUMNS * width,
  height: Math.ceil(durations.length / COLUMNS) * height,
  durations: [100],
  draw: () =>
    repeat(durations.length, (index) => group(`translate(${cell(index).x} ${cell(index).y})`, robot.draw(0, index))),
};

/** Each frame is cut close round its pose, so only its pivot says where the ground is. In a jump, that is below the frame. */
function atlasFrame(duration, index) {
  const { x, y, w, h } = bounds[index];
  return {
    filename: `robot ${index}`,
    frame: { x: cell(index).x + x, y: cell(index).y + y, w, h },
    pivot: { x: (pivot.x - x) / w, y: (pivot.y - y) / h },
    duration,
  };
}

/** The sheet's atlas, in TexturePacker's layout, with durations and tags as Aseprite writes them. */
export function robotAtlas() {
  let next = 0;
  const frameTags = MOVES.map(({ name, poses }) => {
    const from = next;
    next += poses.length;
    return { name, from, to: next - 1 };
  });
  return {
    frames: durations.map(atlasFrame),
    meta: { image: 'robot.png', size: { w: robotSheet.width, h: robotSheet.height }, scale: '1', frameTags },
  };
}
