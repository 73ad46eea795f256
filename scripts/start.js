// `npm start`: Storybook, with any arguments given.
const options = ['--port', '6006', '--no-version-updates'];
// With no terminal, nobody could answer the question about a busy port. This takes the next one, and opens no browser.
if (!process.stdin.isTTY) options.push('--ci');
process.argv.splice(2, 0, 'dev', ...options);
await import('../node_modules/storybook/dist/bin/dispatcher.js');
