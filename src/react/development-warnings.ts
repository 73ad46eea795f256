import type { Player, PlayerError } from '../player/types.ts';

const warned = /* @__PURE__ */ new WeakSet<Player>();

/** Names the props that have no effect beside `player`, once for each player. */
export function warnOfDroppedProps(player: Player, props: object): void {
  const names = Object.entries(props).flatMap(([name, value]) => (value === undefined || value === null ? [] : name));
  if (names.length === 0 || warned.has(player)) return;
  warned.add(player);
  // eslint-disable-next-line no-console -- only in development
  console.warn(
    `animated-image-kit: beside \`player\`, these props have no effect: ${names.join(', ')}. ` +
      'Give the source and the options to usePlayer, or use `src` in place of `player`.',
  );
}

/** Stands in for `onError`. A broken picture would not tell a developer what was wrong with the props. */
export function warnOfMistake(error: PlayerError): void {
  // eslint-disable-next-line no-console -- only in development
  if (!error.code) console.warn(`animated-image-kit: ${error.message}`);
}
