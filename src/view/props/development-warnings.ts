import { withoutAbsent } from '../../base/without-absent.ts';
import { OPTION_RULES, type EngineOptions } from '../../player/options.ts';
import type { Player, PlayerError } from '../../player/types.ts';
import type { ViewProps } from './view-props.ts';

// An app's bundler fills in `NODE_ENV`, and drops the warnings from a production build. It must see the test as written here.
declare const process: { env: { NODE_ENV?: string } };

const warned = /* @__PURE__ */ new WeakSet<Player>();

/** In development, names the props that have no effect beside `player`, once for each player. */
export function warnOfDroppedProps(player: Player, props: ViewProps): void {
  try {
    if (process.env.NODE_ENV !== 'production') warnOnce(player, droppedProps(props));
  } catch {
    // A page without a bundler has no `process`.
  }
}

/** In development, a warning stands in for `onError`. A broken picture would not tell what was wrong with the props. */
export function withMistakeWarning(options: EngineOptions): EngineOptions {
  try {
    if (process.env.NODE_ENV !== 'production' && !options.onError) return { ...options, onError: warnOfMistake };
  } catch {
    // A page without a bundler has no `process`.
  }
  return options;
}

function droppedProps(props: ViewProps): string[] {
  const ofPosters = ['crossOrigin', 'referrerPolicy', 'fetchOptions'];
  const ofSources = ['src', 'srcSet', 'sizes', 'fetchPriority', 'native', ...ofPosters, ...Object.keys(OPTION_RULES)];
  const stillWorking = props.poster ? ['loading', ...ofPosters] : ['loading'];
  return Object.keys(withoutAbsent(props)).filter((name) => ofSources.includes(name) && !stillWorking.includes(name));
}

function warnOnce(player: Player, names: string[]): void {
  if (names.length === 0 || warned.has(player)) return;
  warned.add(player);
  // eslint-disable-next-line no-console -- only in development
  console.warn(
    `animated-image-kit: beside \`player\`, these props have no effect: ${names.join(', ')}. ` +
      'Give the source and the options to usePlayer, or use `src` in place of `player`.',
  );
}

function warnOfMistake(error: PlayerError): void {
  // eslint-disable-next-line no-console -- only in development
  if (!error.code) console.warn(`animated-image-kit: ${error.message}`);
}
