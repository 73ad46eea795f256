import type { ImageFormat } from '../../base/image-types.ts';

/** A format's entry file is its row in this table. Each becomes a lazy chunk. */
const ENTRIES = import.meta.glob<string>(['./*.ts', '!./gif*.ts'], {
  base: '../entries/decode',
  query: '?worker-source',
  import: 'default',
});

/** The code of the worker for any format but GIF. The build puts this with what those formats load first. */
export function loadOtherWorker(format: ImageFormat): Promise<string> {
  return ENTRIES[`./${format}.ts`]();
}
