import { useEffect } from 'react';

/** Has the browser ask before the page is left, for as long as there is work to lose. */
export function useLeaveQuestion(hasWork: boolean) {
  useEffect(() => {
    if (!hasWork) return;
    const askFirst = (event: Event) => event.preventDefault();
    window.addEventListener('beforeunload', askFirst);
    return () => window.removeEventListener('beforeunload', askFirst);
  }, [hasWork]);
}
