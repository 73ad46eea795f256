import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { onTestFinished } from 'vitest';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/**
 * Serves a folder and its `public` for one test. Like the host of a single-page app, it answers unknown URLs with the
 * HTML page. Paths in the returned `broken` set get a 503. `hold(path)` may give a promise that the answer waits for.
 */
export async function serve(folder, { policy = undefined, hold = undefined, allowsOtherOrigins = false } = {}) {
  const requests = [];
  const broken = new Set();
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname;
    requests.push(path);
    await hold?.(path);
    if (broken.has(path)) return response.writeHead(503).end();
    for (const file of [path, `public${path}`, 'index.html']) {
      const bytes = await readFile(join(folder, file)).catch(() => undefined);
      if (!bytes) continue;
      if (allowsOtherOrigins) response.setHeader('Access-Control-Allow-Origin', '*');
      if (policy) response.setHeader('Content-Security-Policy', policy);
      response.setHeader('Content-Type', TYPES[extname(file)] ?? 'application/octet-stream');
      return response.end(bytes);
    }
    response.writeHead(404).end();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, requests, broken };
}
