import { AnimatedImageView, spriteSheet } from 'animated-image-kit';
import { useEffect, useRef } from 'react';

const sprites = [];
let isLooping = false;

/** One loop for all canvases, which paints them only when the frame changes. */
async function startLoop({ image, side, columns, duration }) {
  const sheet = await createImageBitmap(await (await fetch(image)).blob());
  let shown;
  requestAnimationFrame(function tick(time) {
    requestAnimationFrame(tick);
    const frame = Math.floor(time / duration) % columns;
    if (frame === shown) return;
    shown = frame;
    for (const { context, onFrame } of sprites) {
      context.clearRect(0, 0, side, side);
      context.drawImage(sheet, frame * side, 0, side, side, 0, 0, side, side);
      onFrame();
    }
  });
}

function CanvasSprite({ sheet, style, onFrame }) {
  const ref = useRef(null);
  useEffect(() => {
    sprites.push({ context: ref.current.getContext('2d'), onFrame });
    if (!isLooping) startLoop(sheet);
    isLooping = true;
  }, [sheet, onFrame]);
  return <canvas ref={ref} width={sheet.side} height={sheet.side} style={style} />;
}

function CssSprite({ sheet: { image, side, columns, duration }, style }) {
  const animation = `play ${columns * duration}ms steps(${columns}) infinite`;
  return (
    <span
      style={{ ...style, display: 'inline-block', width: side, height: side, background: `url(${image})`, animation }}
    >
      <style
        href="play"
        precedence="default"
      >{`@keyframes play { to { background-position-x: -${side * columns}px } }`}</style>
    </span>
  );
}

export const SPRITES = {
  'our sprite': ({ src, style, onFrame }) => (
    <AnimatedImageView alt="" src={spriteSheet({ atlas: src })} style={style} onFrameChange={onFrame} />
  ),
  'canvas loop': CanvasSprite,
  'CSS steps()': CssSprite,
};
