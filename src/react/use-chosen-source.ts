import { useRef, useState, type RefObject } from 'react';
import type { SourceProps } from '../view/props/view-props.ts';
import { urlOf } from '../sources/url-of.ts';
import { sourceFor, type ChosenSource } from '../view/src-set/chosen-source.ts';
import { followScreen } from '../view/src-set/follow-screen.ts';
import type { Candidate } from '../view/src-set/src-set.ts';
import { useBaseUrl } from './use-base-url.ts';
import { useCommitEffect } from './use-commit-effect.ts';

/** A `srcSet` is chosen from once the element is in its window, so that nothing is fetched for the wrong screen. */
export function useChosenSource(props: SourceProps, element: RefObject<HTMLElement | null>): ChosenSource {
  const { src, srcSet, sizes, loading } = props;
  const hasSrc = !!src;
  const srcBase = useBaseUrl(urlOf(src));
  const base = useBaseUrl(srcSet);
  const [choice, setChoice] = useState<Candidate>();
  useCommitEffect(() => {
    if (!srcSet || !element.current) return setChoice(undefined);
    const offer = { srcSet: String(srcSet), base, sizes: String(sizes ?? ''), hasSrc, isLazy: loading === 'lazy' };
    return followScreen(element.current, offer, setChoice);
  }, [hasSrc, srcSet, base, sizes, loading, element]);

  // Until the choice is made, what was shown before stays.
  const last = useRef<ChosenSource>({});
  const fromSrcSet = choice ? sourceFor(choice, src, srcBase) : last.current;
  const chosen = srcSet ? fromSrcSet : { src };
  useCommitEffect(() => {
    last.current = chosen;
  });
  return chosen;
}
