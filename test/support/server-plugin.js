import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { readCorpus, skipCorpus } from './corpus.js';

/** Serves the corpus and the files of `served.ts` to browser tests, also from a second origin without CORS headers. */
export function testServer() {
  const files = new Map();
  const foreign = createServer(handle).unref();

  async function handle(request, response, next = () => response.writeHead(404).end()) {
    const url = new URL(request.url, 'http://localhost');
    const [, area, name, action] = url.pathname.split('/');
    if (area === '__corpus') {
      const bytes = await readCorpus(decodeURIComponent(url.pathname.slice('/__corpus/'.length))).catch(() => {});
      return response.writeHead(bytes ? 200 : 404).end(bytes);
    }
    if (area !== '__files') return next();
    response.setHeader('Cache-Control', 'no-store');
    if (request.method === 'PUT') {
      const file = { ...JSON.parse(url.searchParams.get('options')), requests: 0, aborted: 0, log: [] };
      file.bytes = await buffer(request);
      file.released = new Promise((resolve) => (file.release = resolve));
      files.set(name, file);
      return response.end(`http://127.0.0.1:${foreign.address().port}`);
    }
    const file = files.get(name);
    if (!file) return response.writeHead(404).end();
    if (action === 'stats') return response.end(JSON.stringify({ requests: file.requests, aborted: file.aborted }));
    if (action === 'log') return response.end(JSON.stringify(file.log));
    if (action === 'release' || action === 'break') return response.end(file.release(action));
    const variant = file.accepting && request.headers.accept?.includes(file.accepting.type);
    return send(variant ? files.get(file.accepting.name) : file, request, response);
  }

  return {
    name: 'test-server',
    config: () => ({ define: { __SKIP_CORPUS__: skipCorpus } }),
    configureServer(server) {
      if (!foreign.listening) foreign.listen(0, '127.0.0.1');
      server.middlewares.use(handle);
    },
  };
}

async function send(file, request, response) {
  const { bytes, holdAt, needsHeader, refusesHeader, cors, redirect, status = 200, contentLength = true, type } = file;
  const { method, headers } = request;
  if (cors && request.headers.origin) {
    response.setHeader('Access-Control-Allow-Origin', request.headers.origin);
    response.setHeader('Access-Control-Allow-Credentials', 'true');
    response.setHeader('Access-Control-Allow-Headers', headers['access-control-request-headers'] ?? '');
  }
  if (cors && method === 'OPTIONS') return response.writeHead(204).end();
  const query = new URL(request.url, 'http://localhost').search;
  file.requests++;
  response.on('close', () => (file.aborted += response.writableEnded ? 0 : 1));
  file.log.push({ method, query, headers });
  if (file.requests <= file.failures) return response.writeHead(503).end();
  if (file.needsQuery !== undefined && query !== file.needsQuery) return response.writeHead(403).end();
  if (redirect) return response.writeHead(302, { Location: redirect, 'Cache-Control': 'no-store' }).end();
  if (refusesHeader && request.headers[refusesHeader]) return response.writeHead(403).end();
  if (needsHeader && !request.headers[needsHeader]) return response.writeHead(401).end();
  response.writeHead(status, {
    'Cache-Control': file.isCacheable ? 'max-age=600' : 'no-store',
    'Content-Type': type ?? 'application/octet-stream',
    'X-Content-Type-Options': 'nosniff',
    ...(contentLength && { 'Content-Length': bytes.length }),
    ...file.responseHeaders,
  });
  if (holdAt === undefined) return response.end(bytes);
  if (holdAt > 0) response.write(bytes.subarray(0, holdAt));
  if ((await file.released) === 'break') response.destroy();
  else response.end(bytes.subarray(holdAt));
}
