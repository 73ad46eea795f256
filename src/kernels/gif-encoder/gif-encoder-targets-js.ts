import { EXACT, squaredDistance, UNIT_WEIGHT, type Scene, type Targets } from './gif-encoder-kernel.ts';

export function planTargets(scene: Scene, { wanted, weights }: Targets): void {
  const { source, last, canvas, coming, steadyWeights, settledWeight, steady } = scene;
  for (let at = 0; at < source.length; at++) {
    const color = source[at];
    const unchanged = color === last.source[at] ? last : color === canvas.source[at] ? canvas : undefined;
    if (unchanged) {
      wanted[at] = unchanged.shown[at];
      weights[at] = EXACT;
      continue;
    }
    let held = 0;
    let weight = UNIT_WEIGHT;
    while (held < coming.length && squaredDistance(color, coming[held][at]) <= steady) weight += steadyWeights[held++];
    const reciprocal = Math.floor(0x7fff / (held + 1));
    let mean = 0;
    for (let shift = 0; shift < 32; shift += 8) {
      let sum = (color >> shift) & 255;
      for (let ahead = 0; ahead < held; ahead++) sum += (coming[ahead][at] >> shift) & 255;
      mean |= ((sum * reciprocal + 0x4000) >> 15) << shift;
    }
    wanted[at] = mean;
    const settled = coming.every((later) => later[at] === color);
    weights[at] = Math.min(weight + (settled ? settledWeight * held : 0), EXACT - 1);
  }
}
