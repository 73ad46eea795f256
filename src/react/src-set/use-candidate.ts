import { useRef, useState, type RefObject } from 'react';
import { lazyCode } from '../../base/load-code.ts';
import { sameValue } from '../../base/same-value.ts';
import { absoluteUrl } from '../../sources/parts/absolute-url.ts';
import type { ImportedImage } from '../../sources/source.ts';
import { useBaseUrl } from '../use-base-url.ts';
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
  // Either may be chosen long after it was given.
  const srcUrl = typeof src === 'string' ? src : (src as ImportedImage | undefined)?.src;
  const srcBase = useBaseUrl(srcUrl);
  const srcSetBase = useBaseUrl(srcSet);

  useCommitEffect(() => {
    if (!srcSet || !code || !ref.current) return setChoice(undefined);
    const offer = { srcSet: String(srcSet), sizes: String(sizes ?? ''), hasSrc, isLazy: loading === 'lazy' };
    return code.followScreen(ref.current, offer, ({ url, density }) => {
      const next = { url: url && absoluteUrl(url, srcSetBase), density };
      setChoice((before) => (sameValue(before, next) ? before : next));
    });
  }, [code, hasSrc, srcSet, srcSetBase, sizes, loading, ref]);

  function resolvedSrc(): SourceProps['src'] {
    if (!srcUrl || typeof srcUrl !== 'string') return src;
    const absolute = absoluteUrl(srcUrl, srcBase);
    return typeof src === 'string' ? absolute : { ...(src as ImportedImage), src: absolute };
  }

  function chooseSource(): ChosenSource {
    if (!srcSet) return { src };
    // If the code fails to load, `src` will have to do.
    if (code === null) return { src: resolvedSrc() };
    // Until the choice is made, what was shown before stays.
    return choice ? { src: choice.url ?? resolvedSrc(), density: choice.density } : last.current;
  }

  const candidate = chooseSource();
  useCommitEffect(() => {
    last.current = candidate;
  });
  return candidate;
}
