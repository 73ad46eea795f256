import { windowOf } from '../../canvas/dom.ts';

/** The width in CSS pixels that a `sizes` attribute gives an element in its window. */
export function slotWidth(sizes: string, element: HTMLElement, isLazy: boolean): number {
  const scope = windowOf(element);
  for (const entry of splitOutsideBrackets(sizes, ',')) {
    const words = splitOutsideBrackets(entry, ' ');
    const length = words.pop() ?? '';
    // Only a lazy image has been laid out by the time that it is chosen.
    if (length === 'auto' && isLazy && element.clientWidth > 0) return element.clientWidth;
    if (words.length > 0 && !scope.matchMedia?.(words.join(' ')).matches) continue;
    const width = toPixels(length, element.ownerDocument);
    if (width >= 0) return width;
  }
  return scope.innerWidth;
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const char of text.replace(/\s/g, ' ')) {
    if (char === '(') depth++;
    if (char === ')') depth--;
    if (char === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += char;
  }
  return parts.filter(Boolean);
}

/** Has the browser work a length out, with `em` and `rem` at the user's font size. NaN if it is no length. */
function toPixels(length: string, document: Document): number {
  const probe = document.createElement('div');
  probe.style.cssText = 'all: initial; display: none';
  if (!length.includes('%')) probe.style.width = length.replace(/rem\b/gi, 'em');
  const { width } = getComputedStyle(document.documentElement.appendChild(probe));
  probe.remove();
  return parseFloat(width);
}
