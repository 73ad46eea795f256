import { useRef, useState, type RefObject } from 'react';
import { windowOf, type Scope } from '../../base/dom.ts';
import { lazyCode } from '../../base/load-code.ts';
import { sameValue } from '../../base/same-value.ts';
import { useCommitEffect } from '../use-commit-effect.ts';
import { useLazyCode } from '../use-lazy-code.ts';
import type { SourceProps } from '../view-props.ts';
import { pickCandidate, type Candidate } from './src-set.ts';

const sizesCode = /* @__PURE__ */ lazyCode(() => import('./sizes.ts'));

/** A source, and its pixels for each CSS pixel if a `srcSet` gave that. */
interface ChosenSource {
  src: SourceProps['src'];
  density?: number;
}

/**
 * The source for an element's screen, following a change of density or of the window's size. It is chosen once the element
 * is in its window, so a server chooses none, and nothing is fetched for the wrong screen.
 */
export function useCandidate(props: SourceProps, ref: RefObject<HTMLElement | null>): ChosenSource {
  const { src, srcSet, sizes, loading } = props;
  const [choice, setChoice] = useState<Candidate>();
  const last = useRef<ChosenSource>({ src: undefined });
  const hasSrc = !!src;
  const needsCode = !!srcSet && !!sizes;
  const code = useLazyCode(sizesCode, needsCode);

  useCommitEffect(() => {
    const element = ref.current;
    if (!srcSet || !element) return setChoice(undefined);
    if (needsCode && code === undefined) return;
    const scope = windowOf(element);
    const choose = (): void => {
      const slot = (): number =>
        code?.slotWidth(String(sizes), ref.current ?? element, loading === 'lazy') ?? scope.innerWidth;
      const next = pickCandidate(String(srcSet), hasSrc, scope.devicePixelRatio, slot);
      setChoice((before) => (sameValue(before, next) ? before : next));
    };
    choose();
    return onScreenChange(scope, choose);
  }, [code, needsCode, hasSrc, srcSet, sizes, loading, ref]);

  // Until the choice is made, what was shown before stays.
  const chosen = choice ? { src: choice.url ?? src, density: choice.density } : last.current;
  const candidate = srcSet ? chosen : { src };
  useCommitEffect(() => {
    last.current = candidate;
  });
  return candidate;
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
