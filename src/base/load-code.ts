import { ImageError } from './image-error.ts';

/** Loads lazy code. The next use tries again, but older browsers keep a failed import until a reload. */
export async function loadCode<T>(load: () => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    throw new ImageError('network', 'Code for this image failed to load. Try again, or reload the page.', {
      cause,
    });
  }
}

/** Lazy code that can be used without waiting once it has loaded. */
export interface LazyCode<Code> {
  readonly loaded: Code | undefined;
  load(): Promise<Code>;
}

export function lazyCode<Code>(load: () => Promise<Code>): LazyCode<Code> {
  const code = {
    loaded: undefined as Code | undefined,
    load: async (): Promise<Code> => (code.loaded ??= await loadCode(load)),
  };
  return code;
}
