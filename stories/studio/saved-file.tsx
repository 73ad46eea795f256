import { AnimatedImageView } from 'animated-image-kit';
import { video } from 'animated-image-kit/video';
import { Download } from './download.tsx';
import type { Saved } from './save-file.ts';

/** The finished file. One that flashes comes with a warning, and is not played. */
export function SavedFile({ file, flash }: Saved) {
  return (
    <>
      {flash && (
        <p className="studio-notice" role="alert">
          <strong>This animation flashes{flash.kind === 'red' && ' red'}</strong>
          It starts at about {(flash.time / 1000).toFixed(1)} s. Flashing can cause seizures in some people. A lower
          speed, or deleting those frames, may help.
        </p>
      )}
      <Download file={file} anyway={Boolean(flash)} />
      <AnimatedImageView
        className="studio-result checkerboard"
        src={file.type.startsWith('video/') ? video(file) : file}
        alt="The new file"
        autoPlay={!flash}
        autoPlayLimit={5000}
      />
    </>
  );
}
