import type { Readable, Writable } from 'node:stream';

/** In place of a file's name, it stands for standard input or output. */
export const STANDARD_STREAM = '-';

export type OutputStream = Writable & { isTTY?: boolean };

/** What the command takes from its process. */
export interface Host {
  /** The command line, after the command's own name. */
  args: string[];
  version: string;
  /** A function, because Node opens standard input when it is first asked for. */
  stdin(): Readable & { isTTY?: boolean };
  stdout: OutputStream;
  stderr: OutputStream;
}
