import { useRef, useState, type RefObject } from 'react';
import { lazyCode } from '../../base/load-code.ts';
import { sameValue } from '../../base/same-value.ts';
import { useCommitEffect } from '../use-commit-effect.ts';
import { useLazyCode } from '../use-lazy-code.ts';
import type { SourceProps } from '../view-props.ts';
import type { Candidate } from './src-set.ts';

const screenCode = /* @__PURE__ */ lazyCode(() => import('./follow-screen.ts'));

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
  const code = useLazyCode(screenCode, !!srcSet);
  const [choice, setChoice] = useState<Candidate>();
  const last = useRef<ChosenSource>({ src: undefined });
  const hasSrc = !!src;

  useCommitEffect(() => {
    if (!srcSet || !code || !ref.current) return setChoice(undefined);
    const offer = { srcSet: String(srcSet), sizes: String(sizes ?? ''), hasSrc, isLazy: loading === 'lazy' };
    return code.followScreen(ref.current, offer, (next) =>
      setChoice((before) => (sameValue(before, next) ? before : next)),
    );
  }, [code, hasSrc, srcSet, sizes, loading, ref]);

  // Until the choice is made, what was shown before stays. If the code fails to load, `src` will have to do.
  const chosen = choice ? { src: choice.url ?? src, density: choice.density } : last.current;
  const candidate = srcSet && code !== null ? chosen : { src };
  useCommitEffect(() => {
    last.current = candidate;
  });
  return candidate;
}
