import type { ReactElement } from 'react';
import { type BarPart, barParts } from '../../../controls/bar/bar-parts.ts';
import type { Shell } from '../../../controls/shell/shell.ts';
import { usePlayerState } from '../../use-player-state.ts';
import { useBoxTag } from '../binding/box.ts';
import { Scrubber } from '../scrubber/scrubber.tsx';
import { BarButton, Counter, SpeedMenu } from './bar-controls.tsx';
import { SaveMenu } from './save-menu.tsx';

export function ControlBar({ shell }: { shell: Shell }): ReactElement | null {
  const Box = useBoxTag();
  const parts = usePlayerState(shell.player, (state) => barParts(state, shell));
  if (parts.length === 0) return null;
  return <Box className="aik-bar">{parts.map((part) => renderPart(part, shell))}</Box>;
}

function renderPart(part: BarPart, shell: Shell): ReactElement {
  if (part === 'scrubber') return <Scrubber key={part} player={shell.player} labels={shell.labels} />;
  if (part === 'counter') return <Counter key={part} shell={shell} />;
  if (part === 'gap') return <span key={part} className="aik-gap" />;
  if (part === 'speed') return <SpeedMenu key={part} shell={shell} />;
  if (part === 'save') return <SaveMenu key={part} shell={shell} />;
  return <BarButton key={part} shell={shell} name={part} />;
}
