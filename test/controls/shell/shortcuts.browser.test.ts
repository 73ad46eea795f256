import { expect, test } from 'vitest';
import { Cursor } from '../../../src/controls/seeking/cursor.ts';
import { onShellKeyDown } from '../../../src/controls/shell/shortcuts.ts';
import { elementWith, keyDown, loadedPlayer, shellWith } from '../support.ts';

async function listeningShell() {
  const player = await loadedPlayer();
  const cursor = new Cursor(player);
  const onKeyDown = (event) => onShellKeyDown(event, shellWith({}, player), cursor);
  return { player, element: elementWith({ onKeyDown }, '<button></button>') };
}

test('a key that is held goes on stepping, but plays only once', async () => {
  const { player, element } = await listeningShell();
  for (const repeat of [false, true, true]) keyDown(element, '.', { repeat });
  await expect.poll(() => player.getState().frame).toBe(3);
  for (const repeat of [false, true]) keyDown(element, 'k', { repeat });
  expect(player.getState().playing).toBe(true);
});

test('a key that a control has taken does nothing more', async () => {
  const { player, element } = await listeningShell();
  element.firstChild.addEventListener('keydown', (event) => event.preventDefault());
  keyDown(element.firstChild, 'k');
  expect(player.getState().playing).toBe(false);
});
