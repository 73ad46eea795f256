/**
 * Whether people can scroll an element. A box that grows with its content does not count, whatever its `overflow`.
 * Neither does one whose `overflow` belongs to the window.
 */
export function scrolls(element: Element): boolean {
  const { documentElement, body } = element.ownerDocument;
  if (element === documentElement) return false;
  if (element === body && getComputedStyle(documentElement).overflow === 'visible') return false;
  const { overflowX, overflowY } = getComputedStyle(element);
  const across = /auto|scroll/.test(overflowX) && element.scrollWidth > element.clientWidth;
  return across || (/auto|scroll/.test(overflowY) && element.scrollHeight > element.clientHeight);
}
