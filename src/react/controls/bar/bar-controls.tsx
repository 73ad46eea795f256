import type { ReactElement } from 'react';
import { BAR_BUTTONS, type ButtonName } from '../../../controls/bar/buttons.ts';
import { describeCounter } from '../../../controls/bar/counter.ts';
import { describeSpeedMenu, onSpeedChange } from '../../../controls/bar/speed-menu.ts';
import type { Shell } from '../../../controls/shell/shell.ts';
import { usePlayerState } from '../../use-player-state.ts';
import { Icon } from './icon.tsx';

export function BarButton({ shell, name }: { shell: Shell; name: ButtonName }): ReactElement {
  const button = BAR_BUTTONS[name];
  const { attributes, icon } = usePlayerState(shell.player, (state) => button.describe(state, shell));
  return (
    <button {...attributes} onClick={(event) => button.onClick(event, shell)}>
      <Icon name={icon} />
    </button>
  );
}

export function Counter({ shell }: { shell: Shell }): ReactElement {
  const { attributes, text } = usePlayerState(shell.player, (state) => describeCounter(state, shell));
  return <span {...attributes}>{text}</span>;
}

export function SpeedMenu({ shell }: { shell: Shell }): ReactElement {
  const { attributes, value, options } = usePlayerState(shell.player, (state) => describeSpeedMenu(state, shell));
  return (
    <select {...attributes} value={value} onChange={(event) => onSpeedChange(event, shell)}>
      {options.map(({ value, text }) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}
