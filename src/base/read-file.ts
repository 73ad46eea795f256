import { ImageError } from './image-error.ts';

/** Whether a response's body is the file. An app's own scheme, as in Capacitor on iOS, may give it with no status. */
export function holdsFile({ ok, status, type }: Response): boolean {
  const isHidden = type === 'opaque' || type === 'opaqueredirect' || type === 'error';
  return ok || (status === 0 && !isHidden);
}

/** A `File` is read from the disk only now, which can fail as a download can. */
export async function readBlob(blob: Blob): Promise<Uint8Array<ArrayBuffer>> {
  const buffer = await blob.arrayBuffer().catch((cause) => {
    throw new ImageError('network', 'The file could not be read. If it was moved or changed, pick it again.', {
      cause,
    });
  });
  return new Uint8Array(buffer);
}
