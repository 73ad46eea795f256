import { AnimatedImageView, usePlayerState, type Player } from 'animated-image-kit';
import type { Rect, Size } from 'animated-image-kit/edit';
import { useState, type CSSProperties } from 'react';
import { Action } from './action.tsx';
import { CaptionFields } from './caption-fields.tsx';
import { Choice } from './choice.tsx';
import { isSameArea } from './crop-area.ts';
import { CropFields, hasShape, RATIOS, type CropShape } from './crop-fields.tsx';
import { CropHandles, CropShade } from './crop-handles.tsx';
import { AT_REST, isWarped, type Edits } from './edits.ts';
import { FlashNotice } from './flash-notice.tsx';
import { LogoFields } from './logo-fields.tsx';
import { savedSize } from './saved-size.ts';
import { SIZE_HINTS, SizeFields } from './size-fields.tsx';
import './stage.css';
import type { Change } from './use-history.ts';
import { WarpHandles } from './warp-handles.tsx';

const TOOLS = { crop: 'Crop', warp: 'Warp', size: 'Size', caption: 'Caption', logo: 'Logo' };
export type Tool = keyof typeof TOOLS;

/** These show the whole picture, under handles. The others show it as it is saved. */
export const hasHandles = (tool: Tool) => tool === 'crop' || tool === 'warp';

const WARP_MODES = { perspective: 'Perspective', bilinear: 'Stretch' };
const HINTS = {
  crop: 'Drag a corner, or move it with the arrow keys.',
  warp: 'Pull a corner, or move it with the arrow keys.',
  caption: 'The text goes on every frame.',
  logo: 'The logo goes on every frame.',
};

interface StageProps {
  player: Player;
  alt: string;
  /** The size before the crop. */
  picture: Size;
  tool: Tool;
  onTool: (tool: Tool) => void;
  edits: Edits;
  change: Change<Edits>;
}

/** The playing picture, with the handles and fields of one tool. */
export function Stage({ player, alt, picture, tool, onTool, edits, change }: StageProps) {
  const { area, corners, warpMode, sizing, caption, logo } = edits;
  const [chosenShape, setShape] = useState<CropShape>('free');
  // A turn or an undo may have taken the shape away.
  const shape = hasShape(area, chosenShape) ? chosenShape : 'free';
  const isHeld = usePlayerState(player, (state) => state.flashing && !state.playing);
  const shown = hasHandles(tool) ? picture : savedSize(area, sizing);

  function setArea(moved: Rect, control?: string) {
    if (!isSameArea(moved, area)) change({ area: moved }, control);
  }

  function changeOf<Name extends 'sizing' | 'caption' | 'logo'>(name: Name): Change<Edits[Name]> {
    return (part, control) => change({ [name]: { ...edits[name], ...part } }, control);
  }

  return (
    <section className="card stack" aria-label="Picture">
      <div className="row studio-tools">
        <Choice label="Tool" options={TOOLS} value={tool} onChange={onTool} />
        <p className="muted">{tool === 'size' ? SIZE_HINTS[sizing.mode] : HINTS[tool]}</p>
      </div>
      <div className="studio-stage" style={{ '--whole-ratio': picture.width / picture.height } as CSSProperties}>
        <div className="studio-picture checkerboard" style={{ '--ratio': shown.width / shown.height } as CSSProperties}>
          <AnimatedImageView player={player} alt={alt} className={isHeld ? 'studio-held' : undefined} />
          {hasHandles(tool) && <CropShade picture={picture} area={area} />}
          {tool === 'crop' && <CropHandles picture={picture} area={area} ratio={RATIOS[shape]} onChange={setArea} />}
          {tool === 'warp' && (
            <WarpHandles corners={corners} onChange={(moved, control) => change({ corners: moved }, control)} />
          )}
        </div>
      </div>
      <FlashNotice player={player} />
      <div className="studio-tool-fields">
        {tool === 'crop' && (
          <CropFields picture={picture} area={area} shape={shape} onShape={setShape} onChange={setArea} />
        )}
        {tool === 'warp' && (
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
        {tool === 'size' && <SizeFields picture={area} sizing={sizing} change={changeOf('sizing')} />}
        {tool === 'caption' && <CaptionFields caption={caption} change={changeOf('caption')} />}
        {tool === 'logo' && <LogoFields logo={logo} change={changeOf('logo')} />}
      </div>
    </section>
  );
}
