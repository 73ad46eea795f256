import type { ColorTables } from '../../pixels/color/apply-color-tables.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import type { ReaderTable } from '../../codec/parts/format-reader.ts';
import { shrinkInJs } from '../../kernels/shrink/shrink-js.ts';
import type { ColorsReply, ToWorker } from '../messages/decoding.ts';
import { fromWire } from '../messages/wire-error.ts';
import { createColorConverter } from './color-converter.ts';
import { createHost } from './host.ts';
import type { Codecs } from './hosted-image.ts';
import { announceReady, loadWasmFromPage, postToPage } from './worker-scope.ts';

/** Makes this worker decode the given formats for the page. */
export function serveReaders(readers: ReaderTable): void {
  serve({ readers, loadWasm: loadWasmFromPage, shrinkInJs, toSrgb: createColorConverter(askPageForTables) });
}

/** The same for formats that name no colour space, whose worker is spared the code for it. */
export function serveUntaggedReaders(readers: ReaderTable): void {
  serve({ readers, loadWasm: loadWasmFromPage, shrinkInJs });
}

/** The same again for a page that can run WebAssembly, which needs no twin. */
export function serveLeanReaders(readers: ReaderTable): void {
  serve({ readers, loadWasm: loadWasmFromPage });
}

function serve(codecs: Codecs): void {
  const receive = createHost(codecs, postToPage);
  self.addEventListener('message', ({ data }: MessageEvent<ToWorker>) => receive(data));
  announceReady();
}

function askPageForTables(space: ColorSpace): Promise<ColorTables | undefined> {
  const { port1, port2 } = new MessageChannel();
  postToPage({ type: 'need-colors', space, port: port2 }, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data: { tables, error } }: MessageEvent<ColorsReply>) => {
      port1.close();
      if (error) reject(fromWire(error));
      else resolve(tables);
    };
  });
}
