import { describe, expect, test } from 'vitest';
import { createLinkedApp, writeFiles } from '../support/app.ts';
import { tool } from '../support/run.ts';

const WITHOUT_REACT = `
  import { encodeImage, openImage } from 'animated-image-kit/codec';
  import { ImageFrames } from 'animated-image-kit/edit';
  import { createPlayer } from 'animated-image-kit/player';
  import 'animated-image-kit/element';
  import 'animated-image-kit/worker';

  const bytes: Uint8Array = await encodeImage(await openImage(new Blob()), { format: 'gif' });
  export const length: number = (await ImageFrames.load(bytes)).length;
  // @ts-expect-error -- a frame is a number
  await createPlayer(bytes).seek('first');

  const element = document.querySelector('animated-image')!;
  element.addEventListener('framechange', () => element.player.pause());
  element.addEventListener('error', (event) => console.log(event.error));
  // @ts-expect-error -- a number is no source
  element.source = 1;`;

const WITH_REACT = `
  import { AnimatedImagePlayer, AnimatedImageView, Filmstrip, PlayButton, Scrubber, usePlayer } from 'animated-image-kit';
  import type { ControlStyle, ImageErrorCode } from 'animated-image-kit';
  import type { AnimatedImageElement } from 'animated-image-kit/element';
  import { createRef, type CSSProperties } from 'react';

  export const element = (
    <animated-image key="a" id="a" ref={createRef<AnimatedImageElement>()} controls loop-count={2}>
      <img src="cat.gif" alt="A cat" />
    </animated-image>
  );
  // @ts-expect-error -- there is no such way to scrub
  export const shaken = <animated-image scrub="shake" />;

  export const player = <AnimatedImagePlayer src="cat.gif" alt="A cat" />;
  // @ts-expect-error -- alt is required
  export const view = <AnimatedImageView src="cat.gif" />;

  export function Upload({ file, plain }: { file: File | null; plain: CSSProperties }) {
    const report = (code: ImageErrorCode | undefined) => console.log(code);
    const player = usePlayer(file, { onError: (error) => report(error.code) });
    report(player.getState().error?.code);
    const theme: ControlStyle = { '--aik-accent': 'red', margin: 0 };
    return (
      <div style={theme}>
        <AnimatedImageView src={file} alt="" onError={(error) => report(error.code)} />
        <AnimatedImagePlayer src={file} alt="" controls style={{ '--aik-radius': '0px', width: 200 }} />
        <AnimatedImagePlayer src={file} alt="" style={plain} onError={(error: Error) => console.log(error)} />
        <PlayButton player={player} style={{ '--aik-color': 'red' }} />
        <Scrubber player={player} style={{ '--aik-track-size': '2px' }} />
        <Filmstrip player={player} style={{ '--aik-thumbnail-width': '64px' }} />
        {/* @ts-expect-error -- a style is still checked */}
        <Scrubber player={player} style={{ colour: 'red' }} />
        {/* @ts-expect-error -- there is no such control */}
        <AnimatedImagePlayer src={file} alt="" hideControls={['volume']} />
      </div>
    );
  }`;

describe.for([
  { module: 'esnext', moduleResolution: 'bundler' },
  { module: 'node16', moduleResolution: 'node16' },
])('under moduleResolution $moduleResolution, with skipLibCheck off', (resolution) => {
  async function compile(code, links = []) {
    const app = await createLinkedApp({ links });
    const strictness = { strict: true, skipLibCheck: false, skipDefaultLibCheck: true };
    const compilerOptions = { ...resolution, ...strictness, target: 'es2022', jsx: 'react-jsx', types: [] };
    await writeFiles(app, { 'main.tsx': code, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
    return tool(app, 'tsc', '--noEmit');
  }

  test.concurrent('/codec, /edit, /element and /player compile without @types/react', async () => {
    expect(await compile(WITHOUT_REACT)).toBe('');
  });

  test.concurrent('the components compile', async () => {
    expect(await compile(WITH_REACT, ['@types/react'])).toBe('');
  });
});
