import type { Rect, Size } from 'animated-image-kit/edit';
import { useState } from 'react';
import { Choice } from './choice.tsx';
import { centredArea, isSameArea, moveCorner } from './crop-area.ts';
import { NumberField } from './number-field.tsx';

const SHAPES = { free: 'Free', square: '1:1', classic: '4:3', wide: '16:9', tall: '9:16' };
export type CropShape = keyof typeof SHAPES;
export const RATIOS = { free: undefined, square: 1, classic: 4 / 3, wide: 16 / 9, tall: 9 / 16 };

/** Whether an area has a shape, to the nearest pixel. */
export function hasShape({ width, height }: Size, shape: CropShape): boolean {
  const ratio = RATIOS[shape];
  return !ratio || Math.abs(width - height * ratio) <= Math.max(ratio, 1);
}

interface CropFieldsProps {
  picture: Size;
  area: Rect;
  shape: CropShape;
  onShape: (shape: CropShape) => void;
  onChange: (area: Rect, control?: string) => void;
}

export function CropFields({ picture, area, shape, onShape, onChange }: CropFieldsProps) {
  /** The area that typing Left or Top has led to, and the size that it had before. */
  const [shifted, setShifted] = useState<{ area: Rect; size: Size }>();

  function chooseShape(chosen: CropShape) {
    onShape(chosen);
    if (RATIOS[chosen]) onChange(centredArea(picture, RATIOS[chosen]));
  }

  /** What does not fit is cut off at the right and the bottom. It comes back when Left or Top is corrected. */
  function set(name: keyof Rect, value: number) {
    const isShift = name === 'x' || name === 'y';
    const size = isShift && shifted && isSameArea(shifted.area, area) ? shifted.size : area;
    const wanted = { ...area, width: size.width, height: size.height, [name]: value };
    const to = [wanted.x + wanted.width, wanted.y + wanted.height] as const;
    const leading = name === 'height' ? 'height' : 'width';
    const fitted = moveCorner(wanted, { corner: [1, 1], to, leading }, picture, RATIOS[shape]);
    setShifted(isShift ? { area: fitted, size } : undefined);
    onChange(fitted, `crop ${name}`);
  }

  const field = (label: string, name: keyof Rect, min: number, max: number) => (
    <NumberField {...{ label, min, max }} value={area[name]} onChange={(value) => set(name, value)} />
  );

  return (
    <>
      <Choice label="Shape" options={SHAPES} value={shape} onChange={chooseShape} />
      <div className="studio-columns" role="group" aria-label="Crop, in pixels">
        {field('Left', 'x', 0, picture.width - 1)}
        {field('Top', 'y', 0, picture.height - 1)}
        {field('Width', 'width', 1, picture.width)}
        {field('Height', 'height', 1, picture.height)}
      </div>
    </>
  );
}
