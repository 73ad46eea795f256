import { group, repeat, times } from './drawing.js';
import { render } from './render.js';

const [COLUMNS, ROWS, WIDTH, HEIGHT] = [6, 5, 320, 180];
const COUNT = COLUMNS * ROWS;

const cornerOf = (index) => [(index % COLUMNS) * WIDTH, Math.floor(index / COLUMNS) * HEIGHT];
const timeOf = (seconds) => `00:${String(seconds).padStart(2, '0')}.000`;

/** A scene as a video site's seek previews: one sheet, and WebVTT with a cue for each second. */
export async function storyboardOf(scene, sheetName) {
  function cell(index) {
    const drawing = scene.draw(index / COUNT, Math.floor((index / COUNT) * scene.durations.length));
    const picture = `<svg width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${scene.width} ${scene.height}">${drawing}</svg>`;
    return group(`translate(${cornerOf(index)})`, picture);
  }
  const size = { width: COLUMNS * WIDTH, height: ROWS * HEIGHT };
  const [sheet] = await render({ ...size, durations: [0], draw: () => repeat(COUNT, cell) });
  const cue = (index) =>
    `${timeOf(index)} --> ${timeOf(index + 1)}\n${sheetName}#xywh=${cornerOf(index)},${WIDTH},${HEIGHT}\n`;
  return { sheet, cues: ['WEBVTT\n', ...times(COUNT, cue)].join('\n') };
}
