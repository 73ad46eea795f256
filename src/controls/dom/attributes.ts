// A control describes its elements as plain data, which React spreads and plain DOM code sets.

/** An inline style, with its names in camel case. */
export type Style = Readonly<Record<string, string | undefined>>;

/** An element's attributes, named as in JSX. One that is `undefined` is left out. */
export interface Attributes {
  className?: string;
  style?: Style;
  id?: string;
  role?: string;
  title?: string;
  dir?: 'auto';
  tabIndex?: number;
  type?: 'button';
  disabled?: boolean;
  [name: `aria-${string}` | `data-${string}`]: string | number | boolean | undefined;
}

/** The value of an attribute that is either there or not. */
export const flag = (isPresent: boolean): '' | undefined => (isPresent ? '' : undefined);

/** For a control that shows no name: a screen reader speaks it, and a tooltip shows it. */
export const named = (label: string): Attributes => ({ 'aria-label': label, title: label });

export function buttonAttributes(className: string, label: string): Attributes {
  return { type: 'button', className: `aik-button ${className}`, ...named(label) };
}
