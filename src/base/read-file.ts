import { ImageError } from './image-error.ts';

/** Whether a response's body is the file. An app's own scheme, as in Capacitor on iOS, may give it with no status. */
export function holdsFile({ ok, status, type }: Response): boolean {
  const isHidden = type === 'opaque' || type === 'opaqueredirect' || type === 'error';
  return ok || (status === 0 && !isHidden);
}

export async function readBlob(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await blob.arrayBuffer().catch(failToRead));
}

/** A `File` is read from the disk only when it is asked for, which can fail as a download can. */
export function failToRead(cause: unknown): never {
  throw new ImageError('network', 'The file could not be read. If it was moved or changed, pick it again.', { cause });
}
