import { useEffect, useLayoutEffect } from 'react';

/** Runs before the browser paints. React 18 warns of a layout effect on a server, where neither kind runs. */
export const useCommitEffect: typeof useEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;
