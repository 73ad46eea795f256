import type { ReactElement } from 'react';
import type { PlayerState } from '../../player/types.ts';
import { usePlayerState } from '../use-player-state.ts';
import { Counter, FullscreenButton, LoopButton, type PartProps, SpeedMenu, StepButton } from './bar-controls.tsx';
import { useBoxTag } from './box.ts';
import { PlayButton } from './play-button.tsx';
import { videoOf } from './save.ts';
import { SaveMenu } from './save-menu.tsx';
import { Scrubber } from './scrubber.tsx';
import type { Fullscreen } from './use-fullscreen.ts';

/** A control of `AnimatedImagePlayer`. `'step'` is both frame steps. */
export type ControlName =
  'play' | 'scrubber' | 'counter' | 'step' | 'speed' | 'loop' | 'saveFile' | 'saveFrame' | 'fullscreen';

interface ControlBarProps extends PartProps {
  isMinimal: boolean;
  hidden: readonly ControlName[];
  counter: 'time' | 'frame';
  fullscreen: Fullscreen;
}

/** A sprite sheet, a sequence and a custom source are made of frames. Until one has loaded, that is not known. */
const mayHaveFile = ({ status, format }: PlayerState): boolean => status !== 'ready' || format !== undefined;

/** Nothing at all where every control is left out. */
export function ControlBar({
  isMinimal,
  hidden,
  counter,
  fullscreen,
  ...shared
}: ControlBarProps): ReactElement | null {
  const { player, labels } = shared;
  const Box = useBoxTag();
  const playing = usePlayerState(player, (state) => state.playing);
  const hasFile = usePlayerState(player, mayHaveFile) || !!videoOf(player);

  const isOffered: Record<ControlName, boolean> = {
    play: true,
    scrubber: !isMinimal,
    counter: !isMinimal,
    step: !isMinimal,
    speed: !isMinimal,
    loop: !isMinimal,
    saveFile: !isMinimal && hasFile,
    saveFrame: !isMinimal,
    fullscreen: !isMinimal && !!fullscreen.toggle,
  };
  const shows = (name: ControlName): boolean => isOffered[name] && !hidden.includes(name);
  if (!(Object.keys(isOffered) as ControlName[]).some(shows)) return null;
  const saveChoices = (['saveFile', 'saveFrame'] as const).filter(shows);

  return (
    <Box className="aik-bar">
      {shows('play') && <PlayButton {...shared} title={playing ? labels.pause : labels.play} />}
      {shows('scrubber') && <Scrubber {...shared} />}
      {shows('counter') && <Counter {...shared} unit={counter} />}
      {shows('step') && <StepButton {...shared} to="previous" />}
      {shows('step') && <StepButton {...shared} to="next" />}
      <span className="aik-gap" />
      {shows('speed') && <SpeedMenu {...shared} />}
      {shows('loop') && <LoopButton {...shared} />}
      {saveChoices.length > 0 && <SaveMenu {...shared} choices={saveChoices} />}
      {shows('fullscreen') && <FullscreenButton labels={labels} fullscreen={fullscreen} />}
    </Box>
  );
}
