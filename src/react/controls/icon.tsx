import type { ReactElement } from 'react';

const SOLID = {
  play: 'M8 5.5v13l10.5-6.5z',
  pause: 'M7 6h2.5v12H7zM14.5 6H17v12h-2.5z',
  previous: 'M17 7.5v9L10.5 12zM7 7v10',
  next: 'M7 7.5v9l6.5-4.5zM17 7v10',
};
const OUTLINED = {
  loop: 'M5 12v-1a4 4 0 0 1 4-4h10m-3-3 3 3-3 3m3 2v1a4 4 0 0 1-4 4H5m3 3-3-3 3-3',
  retry: 'M18.5 13a6.5 6.5 0 1 1-1.9-5.1L19 10m0-5v5h-5',
};

/** Sized and coloured by attributes, so that it shows without the stylesheet and any CSS overrides it. */
export function Icon({ name }: { name: keyof typeof SOLID | keyof typeof OUTLINED }): ReactElement {
  return (
    <svg className="aik-icon" data-icon={name} viewBox="0 0 24 24" width="24" height="24" aria-hidden="true">
      <path
        d={{ ...SOLID, ...OUTLINED }[name]}
        fill={name in OUTLINED ? 'none' : 'currentColor'}
        stroke="currentColor"
        strokeWidth="2"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
