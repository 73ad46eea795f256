/** Makes translucent RGBA opaque, in place, as it looks over a colour. Fully clear pixels are kept or covered. */
export function blendOntoMatte(
  rgba: Uint8ClampedArray | Uint8Array,
  matte: readonly number[],
  clearPixels: 'keep' | 'cover',
): void {
  const leastAlpha = clearPixels === 'keep' ? 1 : 0;
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3];
    if (alpha === 255 || alpha < leastAlpha) continue;
    for (let channel = 0; channel < 3; channel++) {
      rgba[at + channel] = Math.round((rgba[at + channel] * alpha + matte[channel] * (255 - alpha)) / 255);
    }
    rgba[at + 3] = 255;
  }
}
