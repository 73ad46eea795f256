import { useEffect, useRef, type PointerEvent, type RefObject } from 'react';

const WIDTH = 720;
const HEIGHT = 405;
const TRAIL_MS = 1100;

interface Spot {
  x: number;
  y: number;
  time: number;
}

/** Something to record: a ribbon that follows the pointer, and wanders by itself while `wandering`. */
export function Sketch({ canvas, wandering }: { canvas: RefObject<HTMLCanvasElement | null>; wandering: boolean }) {
  const pointer = useRef<Omit<Spot, 'time'>>(undefined);

  useEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    // At rest it shows one still ribbon, so that nothing moves unasked.
    let trail = Array.from({ length: TRAIL_MS / 10 }, (_, step) => wander(step * 10));
    let time = TRAIL_MS;
    let last = performance.now();
    let request = requestAnimationFrame(tick);
    draw(context, trail, time);

    function tick(now: number) {
      request = requestAnimationFrame(tick);
      const until = time + Math.min(now - last, 100);
      last = now;
      if (!wandering && !pointer.current) return;
      for (; time < until; time += 5) {
        const head = trail.at(-1)!;
        const target = pointer.current ?? wander(time);
        trail.push({ x: head.x + (target.x - head.x) * 0.15, y: head.y + (target.y - head.y) * 0.15, time });
      }
      trail = trail.filter((spot) => spot.time > time - TRAIL_MS);
      draw(context, trail, time);
    }
    return () => cancelAnimationFrame(request);
  }, [canvas, wandering]);

  function follow({ currentTarget, clientX, clientY }: PointerEvent) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    pointer.current = { x: ((clientX - left) / width) * WIDTH, y: ((clientY - top) / height) * HEIGHT };
  }

  return (
    <canvas
      ref={canvas}
      className="picture recorder-sketch"
      width={WIDTH}
      height={HEIGHT}
      role="img"
      aria-label="A ribbon of colour that follows the pointer"
      onPointerMove={follow}
      onPointerLeave={() => (pointer.current = undefined)}
    />
  );
}

function wander(time: number): Spot {
  return { x: WIDTH * (0.5 - 0.38 * Math.cos(time / 420)), y: HEIGHT * (0.5 - 0.3 * Math.sin(time / 170)), time };
}

function draw(context: CanvasRenderingContext2D, trail: Spot[], now: number) {
  context.fillStyle = '#17152e';
  context.fillRect(0, 0, WIDTH, HEIGHT);
  context.fillStyle = '#322e5c';
  for (let y = 21; y < HEIGHT; y += 45) for (let x = 21; x < WIDTH; x += 45) context.fillRect(x, y, 3, 3);
  context.lineCap = 'round';
  trail.forEach(({ x, y, time }, index) => {
    const from = trail[index - 1] ?? { x, y };
    context.lineWidth = Math.max(44 * (1 - (now - time) / TRAIL_MS), 1);
    context.strokeStyle = `hsl(${240 + time / 7} 90% 68%)`;
    context.beginPath();
    context.moveTo(from.x, from.y);
    context.lineTo(x, y);
    context.stroke();
  });
}
