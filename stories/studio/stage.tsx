import { AnimatedImageView, type Player } from 'animated-image-kit';
import type { Rect, Size } from 'animated-image-kit/edit';
import { useState, type CSSProperties } from 'react';
import { Action } from './action.tsx';
import { Choice } from './choice.tsx';
import { CropFields, hasShape, RATIOS, type CropShape } from './crop-fields.tsx';
import { CropHandles, CropShade } from './crop-handles.tsx';
import { AT_REST, isWarped, type Edits } from './edits.ts';
import './stage.css';
import type { Change } from './use-history.ts';
import { WarpHandles } from './warp-handles.tsx';

const TOOLS = { crop: 'Crop', warp: 'Warp' };
const WARP_MODES = { perspective: 'Perspective', bilinear: 'Stretch' };
const HINTS = { crop: 'Drag the corners to crop.', warp: 'Pull the corners to warp.' };

interface StageProps {
  player: Player;
  alt: string;
  /** The size before the crop. */
  picture: Size;
  edits: Edits;
  change: Change<Edits>;
}

/** The playing picture, under the handles of one tool. */
export function Stage({ player, alt, picture, edits, change }: StageProps) {
  const { area, corners, warpMode } = edits;
  const [tool, setTool] = useState<keyof typeof TOOLS>('crop');
  const [chosenShape, setShape] = useState<CropShape>('free');
  // A turn or an undo may have taken the shape away.
  const shape = hasShape(area, chosenShape) ? chosenShape : 'free';
  const setArea = (moved: Rect, gesture?: string) => change({ area: moved }, gesture);

  return (
    <section className="card stack" aria-label="Picture">
      <div className="row studio-tools">
        <Choice label="Tool" options={TOOLS} value={tool} onChange={setTool} />
        <p className="muted">{HINTS[tool]} Arrow keys work too, and go further with Shift.</p>
      </div>
      <div className="studio-stage">
        <div
          className="studio-picture checkerboard"
          style={{ '--ratio': picture.width / picture.height } as CSSProperties}
        >
          <AnimatedImageView player={player} alt={alt} />
          <CropShade picture={picture} area={area} />
          {tool === 'crop' ? (
            <CropHandles picture={picture} area={area} ratio={RATIOS[shape]} onChange={setArea} />
          ) : (
            <WarpHandles corners={corners} onChange={(moved, gesture) => change({ corners: moved }, gesture)} />
          )}
        </div>
      </div>
      <div className="studio-tool-fields">
        {tool === 'crop' ? (
          <CropFields picture={picture} area={area} shape={shape} onShape={setShape} onChange={setArea} />
        ) : (
          <>
            <Choice
              label="Kind of warp"
              options={WARP_MODES}
              value={warpMode}
              onChange={(mode) => change({ warpMode: mode })}
            />
            <Action isOff={!isWarped(corners)} onClick={() => change({ corners: AT_REST })}>
              Remove the warp
            </Action>
          </>
        )}
      </div>
    </section>
  );
}
