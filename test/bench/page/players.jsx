import { Canvas, usePlayback, usePlayerState, useWorkerParser } from '@react-gifs/tools';
import { AnimatedImageView } from 'animated-image-kit';
import { useEffect, useRef } from 'react';
import { fetchBytes, gifuct, omggif, openImageDecoder } from './peers.js';

const shownFor = (stored) => (stored <= 10 ? 100 : stored);

/** A component round `open(bytes)`, which gives a function that paints the next frame and returns its duration. */
function plainPlayer(open) {
  return function PlainPlayer({ src, style, onFrame }) {
    const ref = useRef(null);
    useEffect(() => {
      fetchBytes(src).then(async (bytes) => {
        const paintNext = await open(bytes, ref.current);
        for (let due = performance.now(); ; onFrame()) {
          due = Math.max(due + shownFor(await paintNext()), performance.now());
          do await new Promise(requestAnimationFrame);
          while (performance.now() < due);
        }
      });
    }, [src, onFrame]);
    return <canvas ref={ref} style={style} />;
  };
}

function fit(canvas, width, height) {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  return canvas.getContext('2d');
}

/** These libraries cannot seek, so their players keep every frame. */
const keepingAll = (decode) =>
  plainPlayer((bytes, canvas) => {
    const frames = [];
    let next = 0;
    decode(bytes, ({ data, width }, duration) => frames.push({ pixels: new ImageData(data.slice(), width), duration }));
    return () => {
      const { pixels, duration } = frames[next++ % frames.length];
      fit(canvas, pixels.width, pixels.height).putImageData(pixels, 0, 0);
      return duration;
    };
  });

function ReactGifs({ src, style, onFrame }) {
  const [state, update] = usePlayerState({ autoPlay: true });
  useWorkerParser(src, update);
  usePlayback(state, () => update(({ index }) => ({ index: index + 1 })));
  useEffect(() => void (state.frames.length > 0 && onFrame()), [state.index, state.frames, onFrame]);
  return <Canvas {...state} fit="fill" style={style} />;
}

function Element({ src, style, onFrame }) {
  return (
    <animated-image loop-count="0" ref={(element) => void element?.addEventListener('framechange', onFrame)}>
      <img alt="" src={src} style={style} />
    </animated-image>
  );
}

/** Each takes `src`, `style`, `onFrame` (a picture was painted), and options that only ours knows. */
export const PLAYERS = {
  ours: ({ onFrame, ...props }) => <AnimatedImageView alt="" onLoad={onFrame} onFrameChange={onFrame} {...props} />,
  'ours, native': ({ src, style }) => <AnimatedImageView native alt="" src={src} style={style} />,
  'ours, native, paused': ({ src, style }) => (
    <AnimatedImageView native playing={false} alt="" src={src} style={style} />
  ),
  '<animated-image>': Element,
  '<img>': ({ src, style }) => <img alt="" src={src} style={style} />,
  ImageDecoder: plainPlayer(async (bytes, canvas) => {
    const { decoder, frameCount } = await openImageDecoder(bytes);
    let next = 0;
    return async () => {
      const { image } = await decoder.decode({ frameIndex: next++ % frameCount });
      const { displayWidth: width, displayHeight: height, duration } = image;
      const context = fit(canvas, width, height);
      context.clearRect(0, 0, width, height);
      context.drawImage(image, 0, 0);
      image.close();
      return duration / 1000;
    };
  }),
  omggif: keepingAll(omggif),
  'gifuct-js': keepingAll(gifuct),
  '@react-gifs/tools': ReactGifs,
};
