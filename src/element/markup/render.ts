// Turns the controls' descriptions into elements, and keeps those up to date.
import { create, setAttributes } from './elements.ts';

/** What the renderer reads of an element's props. The rest are attributes, and handlers such as `onClick`. */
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
  handlers: Map<string, EventListener>;
  children: Map<string, ChildNode>;
  disconnect?(): void;
}

const rendered = new WeakMap<Node, Rendered>();

export const h = (tag: string, props: object = {}, ...children: Child[]): Markup => ({ tag, props, children });

/** Puts these children in an element, before `end`. Those that were rendered before stay in place, and keep the focus. */
export function render(parent: Element, children: Child[], end: ChildNode | null = null): void {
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
  let next = end;
  for (const [key, child] of [...described].reverse()) {
    next = before.get(key) ?? parent.insertBefore(typeof child === 'string' ? new Text() : create(child.tag), next);
    record.children.set(key, next);
    if (typeof child !== 'string') update(next as Element, child);
    else if (next.nodeValue !== child) next.nodeValue = child;
  }
}

/** Rendering may ask for another render, as when it takes the focus from a control. That one then follows it. */
export function oneAtATime(renderNow: () => void): () => void {
  let asked = 0;
  return () => {
    if (asked++ > 0) return;
    try {
      for (let done = 0; done < asked;) {
        done = asked;
        renderNow();
      }
    } finally {
      asked = 0;
    }
  };
}

function keyOf(child: Markup | string): string {
  if (typeof child === 'string') return '';
  const { key, className } = child.props;
  return key ?? child.tag + className;
}

function recordOf(node: Node): Rendered {
  if (!rendered.has(node)) rendered.set(node, { handlers: new Map(), children: new Map() });
  return rendered.get(node)!;
}

function update(element: Element, { props, children }: Markup): void {
  const { key, value, connect, ...rest } = props;
  const isNew = !rendered.has(element);
  const attributes: Record<string, unknown> = {};
  for (const [name, given] of Object.entries<unknown>(rest)) {
    if (name.startsWith('on')) setHandler(element, name.slice(2).toLowerCase(), given as EventListener);
    else attributes[name] = given;
  }
  setAttributes(element, attributes);
  render(element, children);
  const field = element as HTMLSelectElement;
  if (value !== undefined && field.value !== `${value}`) field.value = `${value}`;
  if (isNew) recordOf(element).disconnect = connect?.(element);
}

function setHandler(element: Element, type: string, handler: EventListener): void {
  const { handlers } = recordOf(element);
  if (!handlers.has(type)) element.addEventListener(type, (event) => handlers.get(type)!(event));
  handlers.set(type, handler);
}

function remove(node: ChildNode): void {
  const { children, disconnect } = recordOf(node);
  node.remove();
  children.forEach(remove);
  disconnect?.();
}
