import { sameValue } from '../../base/same-value.ts';
import { windowOf, type Scope } from '../../canvas/dom.ts';
import { absoluteUrl } from '../../sources/fetching/absolute-url.ts';
import { slotWidth } from './sizes.ts';
import { pickCandidate, type Candidate } from './src-set.ts';

interface Offer {
  srcSet: string;
  /** What its relative URLs count from. */
  base: string | undefined;
  sizes: string;
  hasSrc: boolean;
  isLazy: boolean;
}

/** Chooses for an element's screen now, and again after each change. Returns the function that stops it. */
export function followScreen(element: HTMLElement, offer: Offer, onChoice: (choice: Candidate) => void): () => void {
  const { srcSet, base, sizes, hasSrc, isLazy } = offer;
  const scope = windowOf(element);
  let last: Candidate | undefined;
  function choose(): void {
    const choice = pickCandidate(srcSet, hasSrc, scope.devicePixelRatio, () => slotWidth(sizes, element, isLazy));
    if (sameValue(choice, last)) return;
    last = choice;
    onChoice({ ...choice, url: choice.url && absoluteUrl(choice.url, base) });
  }
  choose();
  return onScreenChange(scope, choose);
}

/** Moving a window to another screen changes its density, but not its size. */
function onScreenChange(scope: Scope, listener: () => void): () => void {
  let density: MediaQueryList | undefined;
  const watchDensity = (): void => {
    if (density) density.onchange = null;
    density = scope.matchMedia?.(`(resolution: ${scope.devicePixelRatio}dppx)`);
    if (density) density.onchange = onChange;
  };
  function onChange(): void {
    watchDensity();
    listener();
  }
  watchDensity();
  scope.addEventListener('resize', onChange);
  return () => {
    if (density) density.onchange = null;
    scope.removeEventListener('resize', onChange);
  };
}
