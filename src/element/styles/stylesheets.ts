import { windowOf } from '../../canvas/dom.ts';
import buttons from '../../controls/styles/buttons.css?raw';
import footer from '../../controls/styles/footer.css?raw';
import forcedColors from '../../controls/styles/forced-colors.css?raw';
import oneButton from '../../controls/styles/one-button.css?raw';
import theme from '../../controls/styles/theme.css?raw';
import overlay from './overlay.css?raw';

/** All shadow trees of a document share one sheet for each text. */
const sheetsOf = new WeakMap<Document, Map<string, CSSStyleSheet>>();

let old: typeof import('./old-browsers.ts') | undefined;

/** Resolves once `setStyles` has what this browser needs, or that has failed to load. */
export async function prepareStyles(): Promise<void> {
  if (document.adoptedStyleSheets && CSS.supports('container-type:inline-size')) return;
  old ??= await import('./old-browsers.ts').catch((error: Error) => ({ css: '', setStyleElement: () => error }));
}

/** Gives a shadow tree the element's CSS, with that of its lazy parts. Gives the error if that cannot be done. */
export function setStyles(root: ShadowRoot, additions: string[]): Error | undefined {
  // The order is that of `styles.css`.
  const css = [theme, buttons, footer, ...additions, oneButton, old?.css, forcedColors, overlay].join('');
  if (!root.adoptedStyleSheets) return old!.setStyleElement(root, css);
  const sheets = sheetsOf.get(root.ownerDocument) ?? new Map<string, CSSStyleSheet>();
  sheetsOf.set(root.ownerDocument, sheets);
  if (!sheets.has(css)) {
    const sheet = new (windowOf(root).CSSStyleSheet)();
    sheet.replaceSync(css);
    sheets.set(css, sheet);
  }
  root.adoptedStyleSheets = [sheets.get(css)!];
}
