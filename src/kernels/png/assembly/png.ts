export { inflate } from './png-inflate';
export { unfilter } from './png-unfilter';

/** Where the caller may put its buffers. */
export function freeMemory(): usize {
  return __heap_base;
}
