import type { ImageFormat } from '../../base/image-types.ts';

/** A format's entry file is its row in this table. Each becomes a lazy chunk. */
const ENTRIES = import.meta.glob<string>('./*.ts', {
  base: '../entries/decode',
  query: '?worker-source',
  import: 'default',
});

/** The code of the worker that decodes a format, and the formats that it may embed. */
export function loadDecodingWorker(format: ImageFormat): Promise<string> {
  return ENTRIES[`./${format}.ts`]();
}
