import type { CSSProperties } from 'react';

/** A `style` that may also set the `--aik-*` variables. */
export type ControlStyle = CSSProperties | (CSSProperties & { [name: `--aik-${string}`]: string | number | undefined });
