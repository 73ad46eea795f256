import { findMistake, FUNCTION, STRING } from '../base/options/rules.ts';

/** A place in an animation. With a segment or a tag, all four count within that. */
export interface FramePosition {
  /** The frame's index, from 0. */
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
  /** The name of the whole player. */
  player: string;
  /** The play button while paused. */
  play: string;
  /** The play button while playing. */
  pause: string;
  /** The button that steps back. */
  previousFrame: string;
  /** The button that steps on. */
  nextFrame: string;
  /** The name of the scrubber. */
  scrubber: string;
  /** The name of the filmstrip. */
  filmstrip: string;
  /** The name of the speed menu. */
  speed: string;
  /** The button that turns looping on and off. */
  loop: string;
  /** The button that opens the list of what can be saved. */
  save: string;
  /** The entry that saves the whole file. */
  saveFile: string;
  /** The entry that saves the frame on screen. */
  saveFrame: string;
  /** The message when saving has failed. */
  saveError: string;
  /** The name of a saved file whose source has none, without an ending. */
  fileName: string;
  /** The button that fills the screen. */
  enterFullscreen: string;
  /** The same button while the player fills the screen. */
  exitFullscreen: string;
  /** The spinner before the first frame. */
  loading: string;
  /** The spinner while play waits for a frame. */
  buffering: string;
  /** The message when the source cannot be played. */
  error: string;
  /** The button that loads again after an error. */
  retry: string;
  /** The notice over an animation that the flash guard holds. */
  flashNotice: string;
  /** The notice's button. */
  playAnyway: string;
  /** What a screen reader says for the scrubber's value and for a thumbnail. */
  position: (position: FramePosition) => string;
  /** The caption of a thumbnail, given its index among the frames in play. */
  frameNumber: (frame: number) => string;
  /** The counter, when it counts frames. */
  frameCounter: (position: FramePosition) => string;
  /** The counter, when it counts time. */
  timeCounter: (position: FramePosition) => string;
  /** A time in the scrubber's preview, given in milliseconds. */
  time: (time: number) => string;
  /** An entry of the speed menu. */
  rate: (rate: number) => string;
}

/** The prop that all controls share. */
export interface LabelProps {
  /** Texts to use in place of the English ones. */
  labels?: Partial<ControlLabels>;
}

type LabelName = keyof ControlLabels;

const seconds = (time: number): string => (time / 1000).toFixed(2);

const ENGLISH: ControlLabels = {
  player: 'Animation',
  play: 'Play',
  pause: 'Pause',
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

/** The caller's labels, with English where one is missing, or is not of the English one's type and so might throw. */
export function withDefaults(labels: Partial<ControlLabels> | undefined): ControlLabels {
  if (!labels) return ENGLISH;
  const fits = ([name, label]: [string, unknown]): boolean => typeof label === typeof ENGLISH[name as LabelName];
  const usable = Object.entries(labels).filter(fits);
  return { ...ENGLISH, ...Object.fromEntries(usable) };
}

export function findLabelMistake(labels: Partial<ControlLabels> | undefined): RangeError | undefined {
  if (!labels) return;
  const rules = Object.entries(ENGLISH).map(([name, label]) => [name, typeof label === 'string' ? STRING : FUNCTION]);
  return findMistake(labels, Object.fromEntries(rules));
}
