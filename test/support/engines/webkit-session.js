// WebKitGTK under its WebDriver, on a virtual screen of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { findOnPath } from '../../../scripts/find-browser.js';
import { WINDOW } from './window.js';

const HOST = '127.0.0.1';
const START_TIMEOUT = 60_000;
/** A virtual screen has no graphics card, and drawing without one is faster than imitating one. */
const ENVIRONMENT = { GDK_BACKEND: 'x11', WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1' };
const BROWSER_FLAGS = ['--automation', '--javascript-can-open-windows-automatically=true'];
const CAPABILITIES = { alwaysMatch: { 'webkitgtk:browserOptions': { args: BROWSER_FLAGS } } };

export function checkInstalled() {
  const missing = ['WebKitWebDriver', 'Xvfb'].find((program) => !findOnPath([program]));
  if (missing) {
    throw new Error(`${missing} was not found. WebKit's tests need Linux and: apt-get install webkit2gtk-driver xvfb`);
  }
}

/** Starts the browser. `send` posts a WebDriver command, or gets one that has no body. */
export async function startSession(size = WINDOW) {
  const programs = [];
  const stopPrograms = () => programs.forEach((program) => program.kill());
  process.once('exit', stopPrograms);
  try {
    const driver = await startDriver(programs, await startScreen(programs, size));
    const { sessionId } = await request('POST', `${driver}/session`, { capabilities: CAPABILITIES });
    const session = `${driver}/session/${sessionId}`;
    const send = (command, body) => request(body ? 'POST' : 'GET', `${session}/${command}`, body);
    await send('window/rect', size);
    // A browser that hangs ends with its screen.
    const quit = () => Promise.race([request('DELETE', session), sleep(5000, undefined, { ref: false })]);
    return { send, close: () => quit().finally(stopPrograms) };
  } catch (error) {
    stopPrograms();
    throw error;
  }
}

/** Xvfb picks a free display, and prints its number once it is ready. */
async function startScreen(programs, { width, height }) {
  const options = ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', `${width}x${height}x24`];
  const screen = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  programs.push(screen);
  for await (const number of screen.stdout.iterator({ destroyOnReturn: false })) return `:${parseInt(number)}`;
  throw new Error(`Xvfb did not start. To see why, run: Xvfb ${options.join(' ')}`);
}

async function startDriver(programs, display) {
  const port = await freePort();
  const env = { ...process.env, ...ENVIRONMENT, DISPLAY: display };
  const driver = spawn('WebKitWebDriver', [`--host=${HOST}`, `--port=${port}`], { env, stdio: 'ignore' });
  programs.push(driver);
  const url = `http://${HOST}:${port}`;
  const deadline = Date.now() + START_TIMEOUT;
  while (!(await request('GET', `${url}/status`).catch(() => false))) {
    if (driver.exitCode !== null || Date.now() > deadline) throw new Error('WebKitWebDriver did not start.');
    await sleep(50);
  }
  return url;
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function request(method, url, body) {
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit answered ${method} ${url} with "${value.error}". ${value.message}`);
  return value;
}
