import { AnimatedImagePlayer, spriteSheet } from 'animated-image-kit';
import { video } from 'animated-image-kit/video';
import { Download } from './download.tsx';
import type { Saved } from './save-file.ts';

/** The finished file, and what it gave up. One that flashes comes with a warning, and plays only on request. */
export function SavedFile({ file, atlas, flash, changes }: Saved) {
  return (
    <>
      {changes.length > 0 && (
        <ul className="muted studio-changes" aria-label="What was changed">
          {changes.map((change) => (
            <li key={change}>{change}</li>
          ))}
        </ul>
      )}
      {flash && (
        <p className="studio-notice" role="alert">
          <strong>This animation flashes{flash.kind === 'red' && ' red'}</strong>
          It starts at about {(flash.time / 1000).toFixed(1)} s. Flashing can cause seizures in some people. A lower
          speed, or deleting those frames, may help.
        </p>
      )}
      <Download file={file} what={atlas && 'sheet'} anyway={Boolean(flash)} />
      {atlas && <Download file={atlas} what="atlas" anyway={Boolean(flash)} />}
      <AnimatedImagePlayer
        className="studio-result checkerboard"
        src={sourceOf(file, atlas)}
        alt="The new file"
        controls="minimal"
        flashGuard
        autoPlay={!flash}
        autoPlayLimit={5000}
      />
    </>
  );
}

function sourceOf(file: File, atlas: File | undefined) {
  if (atlas) return spriteSheet({ atlas, image: file });
  return file.type.startsWith('video/') ? video(file) : file;
}
