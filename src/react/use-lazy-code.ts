import { useState } from 'react';
import type { LazyCode } from '../base/load-code.ts';
import { useCommitEffect } from './use-commit-effect.ts';

/** The code, once it is needed and has loaded. It is undefined until then, and null if it failed to load. */
export function useLazyCode<Code>(code: LazyCode<Code>, isNeeded: boolean): Code | null | undefined {
  const [result, setResult] = useState<Code | null>();
  const { loaded } = code;
  useCommitEffect(() => {
    if (isNeeded && !loaded) code.load().then(setResult, () => setResult(null));
  }, [code, isNeeded, loaded]);
  return loaded ?? result;
}
