import { alternate, printTable } from './figures.js';
import { measureWall } from './wall.js';

const [OURS, ...PEERS] = ['our sprite', 'canvas loop', 'CSS steps()'];
const SHEET = { side: 32, columns: 8, duration: 100 };

/** A row of frames in which a ball goes round, on a clear ground. */
function drawSheet({ side, columns }) {
  const [width, height] = [side * columns, side];
  const words = Uint32Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [at % width, Math.floor(at / width)];
    const angle = (2 * Math.PI * Math.floor(x / side)) / columns;
    const [ballX, ballY] = [Math.cos(angle), Math.sin(angle)].map((along) => side / 2 + (along * side) / 5);
    return Math.hypot((x % side) - ballX, y - ballY) < side / 4 ? 0xff2060e0 + 4 * y : 0;
  });
  return { width, height, data: new Uint8ClampedArray(words.buffer) };
}

/** Many sprites of one atlas, each on an element of its own. */
export async function benchSprites({ lab, codec, runs, counts }) {
  const { side, columns, duration } = SHEET;
  const image = lab.urlOf('ball.png', await codec.encodeImage(drawSheet(SHEET), { format: 'png' }));
  const frames = Array.from({ length: columns }, (_, index) => ({
    filename: `ball_${index}`,
    frame: { x: index * side, y: 0, w: side, h: side },
    duration,
  }));
  const atlas = lab.urlOf('ball.json', Buffer.from(JSON.stringify({ frames, meta: { image } })));
  for (const count of counts) {
    const wall = {
      urls: Array(count).fill(atlas),
      framesPerSecond: (count * 1000) / duration,
      options: { sheet: { ...SHEET, image } },
    };
    const results = await alternate([OURS, ...PEERS], runs, (name) => measureWall(lab, name, wall));
    const rows = Object.entries(results).map(([player, { decodes: _, 'cache MiB': cache, ...result }]) => ({
      player,
      ...result,
      'CPU / canvas loop': result['CPU %'] / results['canvas loop']['CPU %'],
      ...(player === OURS && { 'cache KiB': cache * 1024 }),
    }));
    printTable(`${count} sprites`, rows);
  }
}
