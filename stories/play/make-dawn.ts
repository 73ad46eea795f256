import { ImageFrames } from 'animated-image-kit/edit';

const [WIDTH, HEIGHT] = [640, 280];
const FRAME_TIME = 50;

/** A GIF of a slow sunrise, with a strobe at its end. It is made here, so that no file in the project flashes. */
export async function makeDawn(): Promise<Uint8Array> {
  const context = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT }).getContext('2d', {
    willReadFrequently: true,
  })!;
  const frames = new ImageFrames();
  function add(daylight: number, duration: number) {
    paint(context, daylight);
    frames.add(context.getImageData(0, 0, WIDTH, HEIGHT), { duration });
  }
  for (let frame = 0; frame <= 60; frame++) add(frame / 60, frame === 60 ? 1500 : FRAME_TIME);
  for (let frame = 0; frame < 14; frame++) add(frame % 2, frame === 13 ? 600 : 100);
  return frames.encode({ format: 'gif', speed: 'fast', loopCount: 1 });
}

function paint(context: CanvasRenderingContext2D, daylight: number) {
  const between = (night: number[], day: number[]) =>
    `rgb(${night.map((value, channel) => Math.round(value + (day[channel] - value) * daylight))})`;
  function disc(color: string, x: number, y: number, across: number, down = across) {
    context.fillStyle = color;
    context.beginPath();
    context.ellipse(x, y, across, down, 0, 0, 2 * Math.PI);
    context.fill();
  }
  context.fillStyle = between([24, 26, 64], [178, 218, 245]);
  context.fillRect(0, 0, WIDTH, HEIGHT);
  disc(between([240, 140, 90], [255, 238, 170]), 400, 250 - 175 * daylight, 38);
  disc(between([34, 42, 78], [118, 172, 140]), 480, 320, 340, 120);
  disc(between([20, 26, 52], [74, 138, 108]), 110, 330, 340, 140);
}
