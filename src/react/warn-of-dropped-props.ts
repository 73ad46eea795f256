import type { Player } from '../player/types.ts';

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
