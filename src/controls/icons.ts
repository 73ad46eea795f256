import type { Attributes } from './dom/attributes.ts';
import { drawIcon, type IconMarkup, PLAY_PATHS } from './play-icons.ts';

const PATHS = {
  // One frame off a stack, with an arrow on it. A triangle and a bar would mean "skip to the end".
  previous: 'M6 6h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2zM20 9v6M11 9.5 8.5 12l2.5 2.5',
  next: 'M10 6h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2h-8a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2zM4 9v6m9-5.5 2.5 2.5-2.5 2.5',
  save: 'M12 5v9m-4-3.5 4 4 4-4M5 16v1a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2v-1',
  enterFullscreen: 'M5 9V5h4m6 0h4v4m0 6v4h-4m-6 0H5v-4',
  exitFullscreen: 'M9 5v4H5m14 0h-4V5m0 14v-4h4M5 15h4v4',
  loop: 'M5 12v-1a4 4 0 0 1 4-4h10m-3-3 3 3-3 3m3 2v1a4 4 0 0 1-4 4H5m3 3-3-3 3-3',
  retry: 'M18.5 13a6.5 6.5 0 1 1-1.9-5.1L19 10m0-5v5h-5',
};

export type IconName = keyof typeof PLAY_PATHS | keyof typeof PATHS;

export interface IconButtonMarkup {
  attributes: Attributes;
  icon: IconName;
}

export const describeIcon = (name: IconName): IconMarkup => drawIcon(name, { ...PLAY_PATHS, ...PATHS }[name]);
