import { failToRead } from './read-file.ts';

/** Reads UTF-8, or what a byte-order mark says. `Blob.text` knows no UTF-16. */
export function readText(blob: Blob): Promise<string> {
  const reader = new FileReader();
  // Without the name, a server's idea of the charset would count.
  reader.readAsText(blob, 'utf-8');
  return new Promise<string>((resolve, reject) => {
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
  }).catch(failToRead);
}
