import type { Scope } from '../../canvas/dom.ts';

export type WebGl = WebGLRenderingContext | WebGL2RenderingContext;
type Methods = Record<string, (this: object, ...parameters: unknown[]) => unknown>;
/** Is given the context that drew, or the extension, which does not tell whose it is. */
type Listener = (drawer: object) => void;

/** The methods that can change what a canvas shows. */
const DRAWS = /^(clear|clearBuffer\w+|(draw|multiDraw)(Arrays|Elements|RangeElements)\w*|blitFramebuffer)$/;
const DRAWING_EXTENSION = /instanced|multi_draw/;

/** Those who listen in each window, and how to put its methods back. */
const watches = new WeakMap<Scope, { listeners: Set<Listener>; restore(): void }>();
const extensionPrototypes = new WeakMap<Scope, object[]>();

/**
 * Reports each WebGL draw in a window, until the function that it returns is called.
 * No event tells of one. The prototypes are wrapped, because asking a canvas for its context would create one if the
 * page has not yet, and fix its kind and attributes for good.
 */
export function watchWebGlDraws(scope: Scope, listener: Listener): () => void {
  if (!watches.has(scope)) {
    const listeners = new Set<Listener>();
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

/** The extensions through which a context can draw. Asking again gives the same objects. */
export function drawingExtensionsOf(gl: WebGl): object[] {
  const names = gl.getSupportedExtensions() ?? [];
  return names.filter((name) => DRAWING_EXTENSION.test(name)).flatMap((name) => gl.getExtension(name) ?? []);
}

function wrapDraws(scope: Scope, listeners: Set<Listener>): () => void {
  if (!extensionPrototypes.has(scope)) extensionPrototypes.set(scope, findExtensionPrototypes(scope));
  const contexts = [scope.WebGLRenderingContext, scope.WebGL2RenderingContext].flatMap((kind) => kind?.prototype ?? []);
  const restorers: (() => void)[] = [];
  for (const methods of [...contexts, ...extensionPrototypes.get(scope)!] as Methods[]) {
    for (const name of Object.keys(methods).filter((key) => DRAWS.test(key))) {
      const original = methods[name];
      const wrapped: Methods[string] = function (...parameters) {
        const result = original.apply(this, parameters);
        for (const listener of listeners) listener(this);
        return result;
      };
      Reflect.set(methods, name, wrapped);
      // A debugger may have wrapped ours meanwhile, and would lose its own.
      restorers.push(() => {
        if (methods[name] === wrapped) Reflect.set(methods, name, original);
      });
    }
  }
  return () => restorers.forEach((restore) => restore());
}

/** An extension's class has no global name, so it is reached through a context of our own. */
function findExtensionPrototypes(scope: Scope): object[] {
  const prototypes = new Set<object>();
  for (const kind of ['webgl', 'webgl2']) {
    const canvas = scope.document?.createElement('canvas') ?? new scope.OffscreenCanvas(1, 1);
    const gl = canvas.getContext(kind) as WebGl | null;
    if (!gl) continue;
    for (const extension of drawingExtensionsOf(gl)) prototypes.add(Object.getPrototypeOf(extension));
    // A page may have only a few contexts at once.
    gl.getExtension('WEBGL_lose_context')?.loseContext();
  }
  return [...prototypes];
}
