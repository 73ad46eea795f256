import { findMistake, FUNCTION, STRING } from '../base/options/rules.ts';
import { fillIn, PLAY_LABELS } from './play-labels.ts';

/** A place in an animation. With a segment or a tag, all four count within that. */
export interface FramePosition {
  /**
   * The frame's index, from 0. The English labels count from 1. `state.segmentFrames[frame]` is its index in the file.
   */
  frame: number;
  /** The number of frames. */
  frameCount: number;
  /** When the frame starts, in milliseconds. */
  time: number;
  /** The length of one play, in milliseconds. */
  duration: number;
}

/** Every text that the controls show or speak. */
export interface ControlLabels {
  /** The name of the whole player. Default "Animation". */
  player: string;
  /** The play button while paused. Default "Play". */
  play: string;
  /** The play button while playing. Default "Pause". */
  pause: string;
  /** The button that steps back. Default "Previous frame". */
  previousFrame: string;
  /** The button that steps on. Default "Next frame". */
  nextFrame: string;
  /** The name of the scrubber. Default "Position". */
  scrubber: string;
  /** The name of the filmstrip. Default "Frames". */
  filmstrip: string;
  /** The name of the speed menu. Default "Speed". */
  speed: string;
  /** The button that turns looping on and off. Default "Loop". */
  loop: string;
  /** The button that opens the list of what can be saved. Default "Save". */
  save: string;
  /**
   * The entry that saves the file as it was downloaded, whatever the segment. A sprite sheet, a sequence and a
   * `FrameSource` have no such entry. Default "Save the animation".
   */
  saveFile: string;
  /** The entry that saves the frame on screen at full size, as in `cat-12.png`. Default "Save this frame". */
  saveFrame: string;
  /** The message when saving has failed. Default "It could not be saved." */
  saveError: string;
  /**
   * The name of a saved file whose URL or `File` gives none. The ending of its real format is added. Default
   * "animation".
   */
  fileName: string;
  /** The button that fills the screen. Default "Enter fullscreen". */
  enterFullscreen: string;
  /** The same button while the player fills the screen. Default "Exit fullscreen". */
  exitFullscreen: string;
  /** The spinner before the first frame. Default "Loading". */
  loading: string;
  /** The spinner while play waits for a frame. Default "Buffering". */
  buffering: string;
  /** The message when the source cannot be played. Default "This image could not be loaded." */
  error: string;
  /** The button that loads again after an error. Default "Try again". */
  retry: string;
  /** The notice over an animation that the flash guard holds. Default "This animation flashes, so it is paused." */
  flashNotice: string;
  /** The notice's button. Default "Play anyway". */
  playAnyway: string;
  /**
   * What a screen reader says for the scrubber's value and for a thumbnail. The default reads like "Frame 4 of 10, 0.3
   * seconds".
   */
  position: (position: FramePosition) => string;
  /** The caption of a thumbnail, given its index among the frames in play. The default reads like "4". */
  frameNumber: (frame: number) => string;
  /** The counter, when it counts frames. The default reads like "4 / 10". */
  frameCounter: (position: FramePosition) => string;
  /** The counter, when it counts time. The default reads like "0.30 / 1.00 s". */
  timeCounter: (position: FramePosition) => string;
  /** A time in the scrubber's preview, given in milliseconds. The default reads like "0.30 s". */
  time: (time: number) => string;
  /** An entry of the speed menu. The default reads like "1.5×". */
  rate: (rate: number) => string;
}

/** The prop that all controls share. */
export interface LabelProps {
  /**
   * Texts to use in place of the English ones. A label of the wrong type is a bad prop of `AnimatedImagePlayer`, and
   * stays English in the separate controls. A Server Component can pass the strings, but not the functions.
   */
  labels?: Partial<ControlLabels>;
}

const seconds = (time: number): string => (time / 1000).toFixed(2);

const BAR_LABELS: Omit<ControlLabels, keyof typeof PLAY_LABELS> = {
  player: 'Animation',
  previousFrame: 'Previous frame',
  nextFrame: 'Next frame',
  scrubber: 'Position',
  filmstrip: 'Frames',
  speed: 'Speed',
  loop: 'Loop',
  save: 'Save',
  saveFile: 'Save the animation',
  saveFrame: 'Save this frame',
  saveError: 'It could not be saved.',
  fileName: 'animation',
  enterFullscreen: 'Enter fullscreen',
  exitFullscreen: 'Exit fullscreen',
  loading: 'Loading',
  buffering: 'Buffering',
  error: 'This image could not be loaded.',
  retry: 'Try again',
  flashNotice: 'This animation flashes, so it is paused.',
  playAnyway: 'Play anyway',
  position: ({ frame, frameCount, time }) => `Frame ${frame + 1} of ${frameCount}, ${Number(seconds(time))} seconds`,
  frameNumber: (frame) => `${frame + 1}`,
  frameCounter: ({ frame, frameCount }) => `${frame + 1} / ${frameCount}`,
  timeCounter: ({ time, duration }) => `${seconds(time)} / ${seconds(duration)} s`,
  time: (time) => `${seconds(time)} s`,
  rate: (rate) => `${rate}×`,
};

// A bundler would keep a spread.
const ENGLISH: ControlLabels = /* @__PURE__ */ Object.assign({}, PLAY_LABELS, BAR_LABELS);

export function withDefaults(labels: Partial<ControlLabels> | undefined): ControlLabels {
  return fillIn(ENGLISH, labels);
}

export function findLabelMistake(labels: Partial<ControlLabels> | undefined): RangeError | undefined {
  if (!labels) return;
  const rules = Object.entries(ENGLISH).map(([name, label]) => [name, typeof label === 'string' ? STRING : FUNCTION]);
  const mistake = findMistake(labels, Object.fromEntries(rules));
  return mistake && new RangeError(`labels.${mistake.message}`);
}
