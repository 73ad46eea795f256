import { useSyncExternalStore } from 'react';

export const subscribeToNothing = (): (() => void) => () => {};

/** True on a server, and while its markup is hydrated. */
export function useServerMarkup(): boolean {
  return useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
}
