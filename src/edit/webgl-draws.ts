import type { Scope } from '../base/dom.ts';

export type WebGl = WebGLRenderingContext | WebGL2RenderingContext;
type Method = (this: WebGl, ...parameters: unknown[]) => unknown;

/** The methods that can change what a canvas shows. */
const DRAWS = /^(clear|clearBuffer\w+|draw(Arrays|Elements|RangeElements)(Instanced)?|blitFramebuffer)$/;

/** Those who listen in each window, and how to put its methods back. */
const watches = new WeakMap<Scope, { listeners: Set<(gl: WebGl) => void>; restore(): void }>();

/**
 * Reports each WebGL draw in a window, until the function that it returns is called.
 * No event tells of one. The prototypes are wrapped, because asking a canvas for its context would create one if the
 * page has not yet, and fix its kind and attributes for good.
 */
export function watchWebGlDraws(scope: Scope, listener: (gl: WebGl) => void): () => void {
  if (!watches.has(scope)) {
    const listeners = new Set<typeof listener>();
    watches.set(scope, { listeners, restore: wrapDraws(scope, listeners) });
  }
  const { listeners, restore } = watches.get(scope)!;
  listeners.add(listener);
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return;
    watches.delete(scope);
    restore();
  };
}

function wrapDraws(scope: Scope, listeners: Set<(gl: WebGl) => void>): () => void {
  const restorers: (() => void)[] = [];
  for (const kind of [scope.WebGLRenderingContext, scope.WebGL2RenderingContext]) {
    const methods = (kind?.prototype ?? {}) as unknown as Record<string, Method>;
    for (const name of Object.keys(methods).filter((key) => DRAWS.test(key))) {
      const original = methods[name];
      const wrapped: Method = function (...parameters) {
        const result = original.apply(this, parameters);
        for (const listener of listeners) listener(this);
        return result;
      };
      Reflect.set(methods, name, wrapped);
      // A debugger may have wrapped ours meanwhile, and would lose its own.
      restorers.push(() => methods[name] === wrapped && Reflect.set(methods, name, original));
    }
  }
  return () => restorers.forEach((restore) => restore());
}
