import type { ColorTables } from '../../pixels/color/apply-color-tables.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import type { ReaderTable } from '../../codec/parts/reading/format-reader.ts';
import type { ColorsReply } from '../messages/decoding.ts';
import { fromWire } from '../messages/wire-error.ts';
import { createColorConverter } from './color-converter.ts';
import { serveCodecs } from './serve-codecs.ts';
import { postToPage } from './worker-scope.ts';

/** Makes this worker decode the given formats for the page, and convert those files that are not sRGB. */
export function serveReaders(readers: ReaderTable): void {
  serveCodecs({ readers, toSrgb: createColorConverter(askPageForTables) });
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
