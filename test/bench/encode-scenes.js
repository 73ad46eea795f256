// What people make most often, drawn here so that no file is needed. Text is made of strokes, as fonts vary by machine.
import sharp from 'sharp';

const [WIDTH, HEIGHT] = [800, 450];

function seededRandom(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** An application at 20 frames a second: code is typed, a pointer crosses a colour picker, and the page scrolls. */
export function screenRecording() {
  const inks = ['#9cdcfe', '#ce9178', '#c586c0', '#dcdcaa', '#6a9955', '#d4d4d4'];
  const line = (row, letters) => text(190, 60 + row * 18, letters, 11, inks[row % inks.length], row);
  return render(80, 50, (frame) => {
    const scrolled = Math.max(frame - 55, 0) * 6;
    const lengthOf = (row) => (row === 12 ? Math.min(frame * 2, 40) : 8 + ((row * 37) % 33));
    const pointer = [560 + 190 * Math.sin(frame / 25) ** 2, 70 + frame * 2.3];
    return `
      <linearGradient id="hue">${['red', 'yellow', 'lime', 'cyan', 'blue', 'magenta'].map(stopOf(6)).join('')}</linearGradient>
      <linearGradient id="shade" x2="0" y2="1"><stop stop-opacity="0"/><stop offset="1"/></linearGradient>
      <rect width="800" height="450" fill="#1e1e1e"/>
      <g transform="translate(0 ${-scrolled})">${times(32, (row) => line(row, lengthOf(row)))}</g>
      <rect width="170" height="450" fill="#121212"/>
      ${times(14, (row) => text(16, 62 + row * 24, 7 + (row % 8), 11, '#bbb', row + 50))}
      <rect x="540" width="260" height="450" fill="#fff"/>
      <rect width="800" height="36" fill="#f3f4f6"/>${text(16, 23, 44, 12, '#222', 99)}
      <rect x="560" y="56" width="220" height="150" fill="url(#hue)"/>
      <rect x="560" y="56" width="220" height="150" fill="url(#shade)"/>
      <rect x="560" y="222" width="220" height="36" rx="8" fill="hsl(${Math.min(frame, 50) * 5} 70% 50%)"/>
      ${times(7, (row) => text(560, 290 + row * 22, 20 + (row % 5), 12, '#333', row + 70))}
      <path transform="translate(${pointer})" d="M0 0v18l5-4 4 8 3-2-4-7h6z" stroke="#fff"/>`;
  });
}

/** Six slides of three seconds each: a title over a soft ground, beside a picture with the grain of a photograph. */
export function slideShow() {
  return render(6, 3000, (slide) => {
    const ground = [`hsl(${200 + slide * 60} 45% 22%)`, `hsl(${240 + slide * 60} 55% 62%)`];
    return `
      <linearGradient id="ground" y2="1">${ground.map(stopOf(2)).join('')}</linearGradient>
      <filter id="photo" x="0" y="0" width="1" height="1">
        <feTurbulence type="fractalNoise" baseFrequency="0.008" numOctaves="6" seed="${slide}"/>
        <feColorMatrix values="1.4 .6 0 0 -.7  .9 .9 0 0 -.65  .5 .6 .7 0 -.68  0 0 0 0 1"/>
      </filter>
      <rect width="800" height="450" fill="${slide % 3 === 2 ? '#fff' : 'url(#ground)'}"/>
      <rect x="400" y="90" width="360" height="320" filter="url(#photo)"/>
      ${text(40, 60, 24, 30, slide % 3 === 2 ? '#123' : '#fff', slide)}
      ${times(7, (row) => text(40, 130 + row * 38, 18 + ((row * 5) % 9), 17, slide % 3 === 2 ? '#345' : '#eef', row + slide * 9))}`;
  });
}

const times = (count, draw) => Array.from({ length: count }, (_, at) => draw(at)).join('');
const stopOf = (count) => (color, at) => `<stop offset="${at / (count - 1)}" stop-color="${color}"/>`;

/** Letters from an alphabet of 26 made-up shapes, with spaces between words. */
function text(x, y, letters, size, color, seed) {
  const random = seededRandom(seed * 7919 + 1);
  const strokes = times(letters, (at) => {
    const shape = seededRandom(Math.floor(random() * 26) * 104_729 + 5);
    const left = x + at * Math.round(size * 0.7);
    const point = () => `${left + shape() * size * 0.55} ${y - shape() * size * 0.85}`;
    return random() < 0.16 ? '' : `M${point()}Q${point()} ${point()}L${point()}L${point()}`;
  });
  return `<path d="${strokes}" fill="none" stroke="${color}" stroke-width="${size / 10}"/>`;
}

async function render(count, duration, draw) {
  const frames = [];
  for (let frame = 0; frame < count; frame++) {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">${draw(frame)}</svg>`;
    const data = new Uint8ClampedArray(await sharp(Buffer.from(svg)).ensureAlpha().raw().toBuffer());
    frames.push({ width: WIDTH, height: HEIGHT, data, duration });
  }
  return frames;
}
