import { useRef, useState, type RefObject } from 'react';
import { sameValue } from '../../base/same-value.ts';
import { absoluteUrl } from '../../sources/fetching/absolute-url.ts';
import type { ImportedImage } from '../../sources/source.ts';
import { useBaseUrl } from '../use-base-url.ts';
import { useCommitEffect } from '../use-commit-effect.ts';
import { followScreen } from '../../view/src-set/follow-screen.ts';
import type { SourceProps } from '../view-props.ts';
import type { Candidate } from '../../view/src-set/src-set.ts';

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
  // Either may be chosen long after it was given.
  const srcUrl = typeof src === 'string' ? src : (src as ImportedImage | undefined)?.src;
  const srcBase = useBaseUrl(srcUrl);
  const srcSetBase = useBaseUrl(srcSet);

  useCommitEffect(() => {
    if (!srcSet || !ref.current) return setChoice(undefined);
    const offer = { srcSet: String(srcSet), sizes: String(sizes ?? ''), hasSrc, isLazy: loading === 'lazy' };
    return followScreen(ref.current, offer, ({ url, density }) => {
      const next = { url: url && absoluteUrl(url, srcSetBase), density };
      setChoice((before) => (sameValue(before, next) ? before : next));
    });
  }, [hasSrc, srcSet, srcSetBase, sizes, loading, ref]);

  function resolvedSrc(): SourceProps['src'] {
    if (!srcUrl || typeof srcUrl !== 'string') return src;
    const absolute = absoluteUrl(srcUrl, srcBase);
    return typeof src === 'string' ? absolute : { ...(src as ImportedImage), src: absolute };
  }

  function chooseSource(): ChosenSource {
    if (!srcSet) return { src };
    // Until the choice is made, what was shown before stays.
    return choice ? { src: choice.url ?? resolvedSrc(), density: choice.density } : last.current;
  }

  const candidate = chooseSource();
  useCommitEffect(() => {
    last.current = candidate;
  });
  return candidate;
}
