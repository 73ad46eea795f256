// A Vitest provider for WebKitGTK, which Playwright cannot drive.
import { defineBrowserProvider } from '@vitest/browser';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { keyActions, mouseActions } from './actions.js';
import { checkInstalled, startSession } from './webkit-session.js';

/** `page.getByRole` and its kin. They run in the page, and need nothing of Playwright. */
const LOCATORS = join(createRequire(import.meta.url).resolve('@vitest/browser-playwright'), '../locators.js');

const commands = {
  mouse: ({ send }, ...action) => send('actions', { actions: mouseActions(...action) }),
  screenshotOfWindow: ({ send }) => send('screenshot'),
};

async function type({ send }, text, { unreleased = [] } = {}) {
  const held = new Set(unreleased);
  await send('actions', { actions: keyActions(text, held) });
  return { unreleased: [...held] };
}

/** What `userEvent` asks of a provider for the keyboard. */
const KEYBOARD_COMMANDS = {
  __vitest_keyboard: type,
  __vitest_tab: (test, { shift } = {}) => type(test, shift ? '{Shift>}{Tab}{/Shift}' : '{Tab}'),
  __vitest_cleanup: (test, state) => type(test, state.unreleased.map((key) => `{/${key}}`).join(''), state),
};

function providerFactory(project) {
  for (const [name, command] of Object.entries(KEYBOARD_COMMANDS)) project.browser.registerCommand(name, command);
  let session;
  return {
    name: 'webkitgtk',
    supportsParallelism: false,
    initScripts: [LOCATORS],
    getCommandsContext: () => ({ send: session.send }),
    async openPage(_id, url) {
      session ??= await startSession();
      await session.send('url', { url });
    },
    close: () => session?.close(),
  };
}

/** Vitest's browser options for WebKit. */
export function webkit() {
  checkInstalled();
  const provider = defineBrowserProvider({ name: 'webkitgtk', providerFactory });
  return { provider, commands, instances: [{ browser: 'webkit' }] };
}
