// Sets the controls' descriptions of attributes and styles on elements.
import type { Style } from '../../controls/dom/attributes.ts';

type Values = Record<string, unknown>;

/** What was last set, by element and by inline style. */
const lastSet = new WeakMap<object, Values>();

export function create<Kind extends Element = HTMLElement>(tag: string, attributes = {}, ...children: Node[]): Kind {
  const isDrawing = tag === 'svg' || tag === 'path';
  const element = isDrawing ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element as Element as Kind;
}

/** They are named as in JSX. Each `aik-` class also names a part, which the page can style. */
export function setAttributes(element: Element, attributes: object): void {
  const { className } = attributes as { className?: string };
  const part = className?.startsWith('aik-') ? className.replace(/aik-/g, '') : undefined;
  forChanges(element, { ...attributes, part }, (jsxName, value) => {
    // An HTML element takes a name in any case, and SVG spells `viewBox` as JSX does.
    const name = jsxName.replace('className', 'class').replace(/^stroke\w+/, kebabCase);
    const isAbsent = value === undefined || (value === false && name === 'disabled');
    if (name === 'style') setStyle(element as HTMLElement, { ...(value as Style) });
    else if (isAbsent) element.removeAttribute(name);
    else element.setAttribute(name, `${value}`);
  });
}

/** A security policy that forbids the `style` attribute allows this. */
export function setStyle({ style }: HTMLElement, values: Style): void {
  forChanges(style, values, (name, value) => style.setProperty(kebabCase(name), `${value ?? ''}`));
}

function forChanges(owner: object, values: Values, set: (name: string, value: unknown) => void): void {
  const before = lastSet.get(owner) ?? {};
  lastSet.set(owner, values);
  for (const name in { ...before, ...values }) if (values[name] !== before[name]) set(name, values[name]);
}

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase();
