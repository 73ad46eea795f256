import type { CSSProperties } from 'react';

// The first case is for a value of React's own type, which has no index signature and so would not fit the second.

/** A `style` that may also set the `--aik-*` variables. */
export type ControlStyle = CSSProperties | (CSSProperties & Partial<Record<`--aik-${string}`, string | number>>);
