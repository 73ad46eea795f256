/** CSS that Safari 15.4, Chrome 100 or Firefox 102 lacks, as stylesheets and scripts spell it. */
export const MISSING_CSS =
  /\b(contain-?intrinsic|content-?visibility|container-?(type|name)|color-mix\(|light-dark\()|(?<=:)has\(/gi;

/** A Vite plugin that misspells that CSS in the library's source, so that Chromium ignores it as those browsers do. */
export function withoutNewCss(folder) {
  return {
    name: 'without-new-css',
    // Not `enforce: 'pre'`, which would come before a stylesheet's imports are put in.
    transform: (code, id) => (id.startsWith(folder) ? { code: code.replace(MISSING_CSS, 'x$&'), map: null } : null),
  };
}
