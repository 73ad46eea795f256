import { type ReactElement, useEffect, useId, useRef } from 'react';
import { SaveMenuControl } from '../../../controls/save/save-menu-control.ts';
import { describeSaveMenu } from '../../../controls/save/save-menu.ts';
import type { Shell } from '../../../controls/shell/shell.ts';
import { usePlayerState } from '../../use-player-state.ts';
import { useControl } from '../binding/use-control.ts';
import { Icon } from './icon.tsx';

export function SaveMenu({ shell }: { shell: Shell }): ReactElement {
  const id = useId();
  const element = useRef<HTMLSpanElement>(null);
  const [control, own] = useControl(SaveMenuControl, shell.player);
  const { opener, list } = usePlayerState(shell.player, (state) => describeSaveMenu(state, own, shell, id));
  useEffect(() => {
    if (element.current) return control.connect(element.current);
  }, [control]);

  return (
    <span ref={element} className="aik-save" onKeyDown={control.onKeyDown}>
      <button {...opener.attributes} onClick={control.toggle}>
        <Icon name={opener.icon} />
      </button>
      {list && (
        <span {...list.attributes}>
          {list.error !== undefined && <span role="alert">{list.error}</span>}
          {list.entries.map(({ choice, text }) => (
            <button
              key={choice}
              type="button"
              className="aik-button"
              onClick={() => control.choose(choice, shell.labels)}
            >
              {text}
            </button>
          ))}
        </span>
      )}
    </span>
  );
}
