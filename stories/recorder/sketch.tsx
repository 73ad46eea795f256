import { useEffect, useRef, type PointerEvent, type RefObject } from 'react';

const WIDTH = 720;
const HEIGHT = 405;

/** Something to record: a canvas to draw on, with a mouse, a pen or fingers. */
export function Sketch({ canvas }: { canvas: RefObject<HTMLCanvasElement | null> }) {
  /** Where each pointer that is down has drawn to. */
  const pens = useRef(new Map<number, { x: number; y: number }>());
  const hue = useRef(240);
  useEffect(() => clear(canvas.current!), [canvas]);

  function press(event: PointerEvent<HTMLCanvasElement>) {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    pens.current.set(event.pointerId, placeOf(event));
    draw(event);
  }

  function draw(event: PointerEvent<HTMLCanvasElement>) {
    const from = pens.current.get(event.pointerId);
    if (!from) return;
    const to = placeOf(event);
    pens.current.set(event.pointerId, to);
    hue.current += Math.hypot(to.x - from.x, to.y - from.y) / 5;

    const context = event.currentTarget.getContext('2d')!;
    context.lineCap = 'round';
    context.lineWidth = 18;
    context.strokeStyle = `hsl(${hue.current} 90% 68%)`;
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(to.x, to.y);
    context.stroke();
  }

  return (
    <canvas
      ref={canvas}
      className="picture recorder-sketch"
      width={WIDTH}
      height={HEIGHT}
      role="img"
      aria-label="Your drawing"
      onPointerDown={press}
      onPointerMove={draw}
      onLostPointerCapture={(event) => pens.current.delete(event.pointerId)}
    />
  );
}

function placeOf({ currentTarget, clientX, clientY }: PointerEvent) {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return { x: ((clientX - left) / width) * WIDTH, y: ((clientY - top) / height) * HEIGHT };
}

export function clear(canvas: HTMLCanvasElement) {
  const context = canvas.getContext('2d')!;
  context.fillStyle = '#17152e';
  context.fillRect(0, 0, WIDTH, HEIGHT);
  context.fillStyle = '#322e5c';
  for (let y = 21; y < HEIGHT; y += 45) for (let x = 21; x < WIDTH; x += 45) context.fillRect(x, y, 3, 3);
}
