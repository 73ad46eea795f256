// These icons are apart from the rest, so that a page with no bar is spared those.

export const PLAY_PATHS = { play: 'M8 5.5v13l10.5-6.5z', pause: 'M7 6h2.5v12H7zM14.5 6H17v12h-2.5z' };

export type IconMarkup = Record<'svg' | 'path', Record<string, string>>;

/** Sized and coloured by attributes, so that it shows without the stylesheet and any CSS overrides it. */
export function drawIcon(name: string, path: string): IconMarkup {
  return {
    svg: {
      className: 'aik-icon',
      'data-icon': name,
      viewBox: '0 0 24 24',
      width: '24',
      height: '24',
      'aria-hidden': 'true',
    },
    path: {
      d: path,
      fill: name in PLAY_PATHS ? 'currentColor' : 'none',
      stroke: 'currentColor',
      strokeWidth: '2',
      strokeLinecap: 'round',
      strokeLinejoin: 'round',
    },
  };
}
