import { usePlayerState } from 'animated-image-kit';
import 'animated-image-kit/styles.css';
import { useMemo, type KeyboardEvent } from 'react';
import { Action } from './action.tsx';
import { AdjustPanel } from './adjust-panel.tsx';
import { applyEdits, finalSize, isEdited, noEdits, turnedSize, type Edits } from './edits.ts';
import { ExportPanel } from './export-panel.tsx';
import { FramesPanel } from './frames-panel.tsx';
import type { Opened } from './open-file.ts';
import { Stage } from './stage.tsx';
import { useHistory } from './use-history.ts';
import { usePreview } from './use-preview.ts';

export function Editor({ opened }: { opened: Opened }) {
  const source = opened.frames;
  const { value: edits, change, undo, redo, canUndo, canRedo } = useHistory(() => noEdits(source));
  const result = useMemo(
    () => ({ frames: applyEdits(source, edits), isEdited: isEdited(source, edits) }),
    [source, edits],
  );
  const { player, showNext } = usePreview(source, edits);
  const isHeld = usePlayerState(player, ({ flashing, playing }) => flashing === true && !playing);

  function keepFrames(kept: Edits['kept'], place: number) {
    showNext(place);
    change({ kept });
  }

  function onKeyDown(event: KeyboardEvent) {
    const isTyping = (event.target as HTMLInputElement).type === 'number';
    if (isTyping || event.key.toLowerCase() !== 'z' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    (event.shiftKey ? redo : undo)();
  }

  return (
    <div className="studio-editor" onKeyDown={onKeyDown}>
      <div className="row studio-summary">
        <div>
          <h2>{opened.file.name}</h2>
          <p className="muted">{summarize(edits)}</p>
        </div>
        <div className="studio-columns">
          <Action isOff={!canUndo} onClick={undo}>
            Undo
          </Action>
          <Action isOff={!canRedo} onClick={redo}>
            Redo
          </Action>
          <Action isOff={!result.isEdited} onClick={() => change(noEdits(source))}>
            Reset
          </Action>
        </div>
      </div>
      <div className="split">
        <div className="stack">
          <Stage
            player={player}
            alt={`${opened.file.name}, as edited`}
            picture={turnedSize(source, edits)}
            edits={edits}
            change={change}
          />
          {isHeld && <p className="muted">The preview flashes, so it waits for you to press play.</p>}
          <FramesPanel player={player} kept={edits.kept} onChange={keepFrames} />
        </div>
        <div className="stack">
          <AdjustPanel source={source} edits={edits} change={change} />
          <ExportPanel opened={opened} {...result} />
        </div>
      </div>
    </div>
  );
}

function summarize(edits: Edits): string {
  const { kept, speed } = edits;
  const { width, height } = finalSize(edits);
  const seconds = kept.reduce((sum, { duration }) => sum + duration, 0) / speed / 1000;
  return `${width} × ${height} · ${kept.length === 1 ? '1 frame' : `${kept.length} frames · ${seconds.toFixed(2)} s`}`;
}
