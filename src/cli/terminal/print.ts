import { blame } from '../errors/explain.ts';
import type { Host } from '../host.ts';

/** What a terminal would act on, break a line at, or turn the text round for. */
const NOT_TEXT = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Spells out such characters, as JSON does. A file's name or contents can hold any of them. */
export function asText(text: string): string {
  return text.replace(NOT_TEXT, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Writes one line to standard error. */
export function tell({ stderr }: Host, line: string): void {
  stderr.write(`${asText(line)}\n`);
}

export function warn(host: Host, line: string): void {
  tell(host, `warning: ${line}`);
}

/** Writes to standard output, and resolves to whether the reader stayed to the end. One that leaves is no failure. */
export function send({ stdout }: Host, data: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    stdout.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (error && error.code !== 'EPIPE') reject(blame('standard output', error));
      else resolve(!error);
    });
  });
}

export async function print(host: Host, text: string): Promise<void> {
  await send(host, text);
}
