import type { Rect, Size } from 'animated-image-kit/edit';
import { moveArea, moveCorner } from './crop-area.ts';
import { AT_REST } from './edits.ts';
import { CORNER_LABELS, CORNER_NAMES, Handle, percent } from './handle.tsx';

interface CropHandlesProps {
  picture: Size;
  area: Rect;
  ratio: number | undefined;
  onChange: (area: Rect, control: string) => void;
}

/** The part of the picture that is kept, to move and to size by its corners. */
export function CropHandles({ picture, area, ratio, onChange }: CropHandlesProps) {
  const { x, y, width, height } = area;
  const shared = { space: picture, unit: ' px' };
  return (
    <div className="studio-overlay" role="group" aria-label="Crop">
      <Handle
        {...shared}
        label="Crop area"
        className={width === picture.width && height === picture.height ? 'studio-area is-whole' : 'studio-area'}
        style={{ width: percent(width, picture.width), height: percent(height, picture.height) }}
        at={[x, y]}
        onMove={(to) => onChange(moveArea(area, to, picture), 'crop area')}
      />
      {CORNER_NAMES.map((name) => {
        const corner = AT_REST[name];
        return (
          <Handle
            {...shared}
            key={name}
            label={`${CORNER_LABELS[name]} corner of the crop`}
            className={`studio-handle studio-bracket ${name}`}
            at={[x + corner[0] * width, y + corner[1] * height]}
            onMove={(to, leading) =>
              onChange(moveCorner(area, { corner, to, leading }, picture, ratio), `crop ${name}`)
            }
          />
        );
      })}
    </div>
  );
}

/** Dims what the crop takes away. */
export function CropShade({ picture, area }: Pick<CropHandlesProps, 'picture' | 'area'>) {
  const { x, y, width, height } = area;
  return (
    <svg
      className="studio-overlay"
      viewBox={`0 0 ${picture.width} ${picture.height}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path
        className="studio-shade"
        d={`M0 0H${picture.width}V${picture.height}H0ZM${x} ${y}h${width}v${height}H${x}Z`}
      />
    </svg>
  );
}
