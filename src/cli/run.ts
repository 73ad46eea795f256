import { HELP } from './arguments/help.ts';
import { readArguments } from './arguments/read-arguments.ts';
import { explain } from './errors/explain.ts';
import type { Host } from './host.ts';
import { print, tell } from './terminal/print.ts';

/** Runs a command line, and resolves to its exit code. */
export async function run(host: Host): Promise<number> {
  try {
    await dispatch(host);
    return 0;
  } catch (error) {
    const { message, exitCode } = explain(error);
    tell(host, `animated-image-kit: ${message}`);
    return exitCode;
  }
}

/** Each job loads only its own part of the library. */
async function dispatch(host: Host): Promise<void> {
  const { paths, options } = readArguments(host.args);
  if (options.help) return print(host, HELP);
  if (options.version) return print(host, `${host.version}\n`);
  if (paths[0] === 'info') return (await import('./info.ts')).info(paths.slice(1), options, host);
  return (await import('./convert.ts')).convert(paths, options, host);
}
