import { distortBounds, type Corners, type Point } from 'animated-image-kit/edit';
import { clamp } from './crop-area.ts';
import { CORNER_LABELS, CORNER_NAMES, Handle } from './handle.tsx';

const HUNDREDTHS = { width: 100, height: 100 };

interface WarpHandlesProps {
  corners: Required<Corners>;
  onChange: (corners: Required<Corners>, control: string) => void;
}

/** The picture's own corners, which pull it out of shape. */
export function WarpHandles({ corners, onChange }: WarpHandlesProps) {
  function move(name: keyof Corners, to: Point) {
    // Rounded, so that a corner that is moved back is at rest again.
    const moved = { ...corners, [name]: to.map((part) => Math.round(clamp(part, 0, 100) * 10) / 1000) };
    const hasMoved = `${moved[name]}` !== `${corners[name]}`;
    if (hasMoved && canDistort(moved)) onChange(moved, `warp ${name}`);
  }

  return (
    <div className="studio-overlay" role="group" aria-label="Warp">
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        <polygon points={CORNER_NAMES.map((name) => corners[name]).join(' ')} />
      </svg>
      {CORNER_NAMES.map((name) => (
        <Handle
          key={name}
          label={`${CORNER_LABELS[name]} corner of the warp`}
          className="studio-handle studio-pin"
          space={HUNDREDTHS}
          unit="%"
          at={[corners[name][0] * 100, corners[name][1] * 100]}
          onMove={(to) => move(name, to)}
        />
      ))}
    </div>
  );
}

/** Whether the corners neither cross nor collapse. */
function canDistort(corners: Corners): boolean {
  try {
    distortBounds(HUNDREDTHS, corners);
    return true;
  } catch {
    return false;
  }
}
