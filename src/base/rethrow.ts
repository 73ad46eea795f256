import { withMemoryNamed } from './out-of-memory.ts';

/** For the `catch` of a promise that a caller gets. */
export function rethrowNamingMemory(error: unknown): never {
  throw withMemoryNamed(error);
}
