// Turns the controls' descriptions into elements, and keeps those up to date.
import type { Style } from '../../controls/dom/attributes.ts';

/** What the renderer reads of an element's props. The rest are attributes named as in JSX, and handlers such as `onClick`. */
interface OwnProps {
  className?: string;
  /** Children with one key are one element. The default is the tag and the class. */
  key?: string;
  /** Set once the children are there. */
  value?: number;
  /** Gets the element as it is made, and returns what to call when it goes. */
  connect?(element: Element): () => void;
}

export interface Markup {
  tag: string;
  props: OwnProps;
  children: Child[];
}

export type Child = Markup | string | false | undefined;

interface Rendered {
  props: Record<string, unknown>;
  children: Map<string, ChildNode>;
  disconnect?(): void;
}

const SVG = 'http://www.w3.org/2000/svg';
const rendered = new WeakMap<Node, Rendered>();
const styles = new WeakMap<Element, Style>();

export const h = (tag: string, props: object = {}, ...children: Child[]): Markup => ({ tag, props, children });

/** An element whose children are not described, but given. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  props: object = {},
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setProps(element, props);
  element.append(...children);
  return element;
}

/** Makes these the last children of an element. Those that were rendered before stay in place, and so keep the focus. */
export function render(parent: Element, children: Child[]): void {
  const record = recordOf(parent);
  const before = record.children;
  const described = new Map<string, Markup | string>();
  for (const child of children) {
    if (!child) continue;
    let key = keyOf(child);
    while (described.has(key)) key += '+';
    described.set(key, child);
  }
  for (const [key, node] of before) if (!described.has(key)) remove(node);

  record.children = new Map();
  let next: ChildNode | null = null;
  for (const [key, child] of [...described].reverse()) {
    next = before.get(key) ?? parent.insertBefore<ChildNode>(nodeFor(child), next);
    record.children.set(key, next);
    update(next, child);
  }
}

/** Sets what differs from the last call. */
export function setProps(element: Element, given: object): void {
  const record = recordOf(element);
  const [before, props] = [record.props, given as Rendered['props']];
  record.props = props;
  for (const name in { ...before, ...props }) {
    const value = props[name];
    if (value === before[name]) continue;
    if (name === 'style') setStyle(element as HTMLElement, (value ?? {}) as Style);
    else if (!name.startsWith('on')) setAttribute(element, name, value);
    else if (!(name in before)) {
      element.addEventListener(name.slice(2).toLowerCase(), (event) => (record.props[name] as EventListener)?.(event));
    }
  }
}

/** Sets what differs from the last call. A security policy that forbids the `style` attribute allows this. */
export function setStyle(element: HTMLElement, style: Style): void {
  const before = styles.get(element) ?? {};
  styles.set(element, style);
  for (const name in { ...before, ...style }) {
    if (style[name] !== before[name]) element.style.setProperty(kebabCase(name), style[name] ?? '');
  }
}

function keyOf(child: Markup | string): string {
  if (typeof child === 'string') return '';
  const { key, className } = child.props;
  return key ?? child.tag + className;
}

function recordOf(node: Node): Rendered {
  if (!rendered.has(node)) rendered.set(node, { props: {}, children: new Map() });
  return rendered.get(node)!;
}

function nodeFor(child: Markup | string): ChildNode {
  if (typeof child === 'string') return new Text();
  const isDrawing = child.tag === 'svg' || child.tag === 'path';
  return isDrawing ? document.createElementNS(SVG, child.tag) : document.createElement(child.tag);
}

function update(node: ChildNode, child: Markup | string): void {
  if (typeof child === 'string') {
    if (node.nodeValue !== child) node.nodeValue = child;
    return;
  }
  const element = node as HTMLSelectElement;
  const { className, key, value, connect, ...props } = child.props;
  const isNew = !rendered.has(element);
  setProps(element, { ...props, className, part: className?.replace(/aik-/g, '') });
  render(element, child.children);
  if (value !== undefined && element.value !== `${value}`) element.value = `${value}`;
  if (isNew) recordOf(element).disconnect = connect?.(element);
}

function remove(node: ChildNode): void {
  const { children, disconnect } = recordOf(node);
  node.remove();
  children.forEach(remove);
  disconnect?.();
}

function setAttribute(element: Element, jsxName: string, value: unknown): void {
  // An HTML element takes a name in any case, and SVG spells `viewBox` as JSX does.
  const name = jsxName.replace('className', 'class').replace(/^stroke\w+/, kebabCase);
  const isAbsent = value === undefined || (value === false && name === 'disabled');
  if (isAbsent) element.removeAttribute(name);
  else element.setAttribute(name, `${value}`);
}

const kebabCase = (name: string): string => name.replace(/[A-Z]/g, '-$&').toLowerCase();
