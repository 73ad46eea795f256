import { crop, distort, flip, ImageFrames, quantize, resize, rotate } from 'animated-image-kit/edit';

const lean = (frame) => distort(frame, { topLeft: [0.2, 0], topRight: [0.8, 0] }, { mode: 'perspective' });
const middle = ({ width, height }) => ({ x: width >> 2, y: height >> 2, width: width >> 1, height: height >> 1 });

const EDITS = {
  'crop, flip': (frames) => frames.map((frame) => flip(crop(frame, middle(frame)), 'horizontal')),
  reverse: (frames) => frames.reverse(),
  'resize × 0.5': (frames) => frames.map((frame) => resize(frame, { width: frame.width >> 1 })),
  'resize × 2': (frames) => frames.map((frame) => resize(frame, { width: frame.width * 2 })),
  'rotate 30°': (frames) => frames.map((frame) => rotate(frame, 30)),
  distort: (frames) => frames.map(lean),
  quantize: (frames) => frames.map((frame) => quantize(frame, { colors: 64, dither: 'diffusion' })),
  'rotate, distort, resize': (frames) =>
    frames
      .map((frame) => rotate(frame, 10))
      .map(lean)
      .map((frame) => resize(frame, { width: 320 })),
};

/** The browser's own part, in taking in the file. */
const FETCH_ALONE = 'the fetch alone';

export const listEdits = () => [FETCH_ALONE, ...Object.keys(EDITS)];

export async function exportFile(edit, url) {
  const response = await fetch(url);
  if (edit === FETCH_ALONE) return response.body.pipeTo(new WritableStream());
  await EDITS[edit](await ImageFrames.load(response)).encode({ format: 'gif', speed: 'fast' });
}
