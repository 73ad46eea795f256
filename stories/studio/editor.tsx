import 'animated-image-kit/styles.css';
import { useEffect, useMemo, useState } from 'react';
import { Action } from './action.tsx';
import { AdjustPanel } from './adjust-panel.tsx';
import { applyEdits, isEdited, noEdits, turnedSize, type Edits } from './edits.ts';
import { ExportPanel } from './export-panel.tsx';
import { FramesPanel } from './frames-panel.tsx';
import type { Opened } from './open-file.ts';
import { savedSize } from './saved-size.ts';
import { hasHandles, Stage, type Tool } from './stage.tsx';
import { useUndoKeys } from './undo-keys.ts';
import { useHistory } from './use-history.ts';
import { usePreview } from './use-preview.ts';

interface EditorProps {
  opened: Opened;
  onEditedChange: (isEdited: boolean) => void;
}

export function Editor({ opened, onEditedChange }: EditorProps) {
  const source = opened.frames;
  const { value: edits, change, undo, redo, canUndo, canRedo } = useHistory(() => noEdits(source));
  useUndoKeys(undo, redo);
  const work = useMemo(
    () => ({ opened, frames: applyEdits(source, edits), isEdited: isEdited(source, edits) }),
    [opened, source, edits],
  );
  useEffect(() => onEditedChange(work.isEdited), [onEditedChange, work.isEdited]);
  const [tool, setTool] = useState<Tool>('crop');
  const { player, showNext } = usePreview(source, edits, !hasHandles(tool));

  function keepFrames(kept: Edits['kept'], place: number) {
    showNext(place);
    change({ kept });
  }

  return (
    <div className="studio-editor">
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
          <Action isOff={!work.isEdited} onClick={() => change(noEdits(source))}>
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
            tool={tool}
            onTool={setTool}
            edits={edits}
            change={change}
          />
          <FramesPanel player={player} kept={edits.kept} onChange={keepFrames} />
        </div>
        <div className="stack">
          <AdjustPanel source={source} edits={edits} change={change} />
          <ExportPanel work={work} />
        </div>
      </div>
    </div>
  );
}

function summarize({ kept, speed, area, sizing }: Edits): string {
  const { width, height } = savedSize(area, sizing);
  const seconds = kept.reduce((sum, { duration }) => sum + duration, 0) / speed / 1000;
  return `${width} × ${height} · ${kept.length === 1 ? '1 frame' : `${kept.length} frames · ${seconds.toFixed(2)} s`}`;
}
