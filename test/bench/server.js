import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { basename, extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createLine } from './line.js';

const TYPES = {
  '.html': 'text/html',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
  '.png': 'image/png',
  '.json': 'application/json',
};

/** Serves the built package in a bundled app beside its peers, and the files to measure. */
export async function startServer(dist) {
  const { outputFiles } = await build({
    entryPoints: [
      'decoders.js',
      'seeking.js',
      'exporting.js',
      'dragging.js',
      'element.js',
      'scrolling.jsx',
      'wall.jsx',
      'guard.jsx',
      'first-picture.jsx',
      'hydrate.jsx',
      'many.jsx',
      'photograph.jsx',
    ].map((name) => join(import.meta.dirname, 'page', name)),
    alias: Object.fromEntries(
      ['/codec', '/edit', '/element', '/player', '/video', ''].map((entry) => [
        `animated-image-kit${entry}`,
        join(dist, `${entry || 'index'}.js`),
      ]),
    ),
    define: { 'process.env.NODE_ENV': '"production"' },
    nodePaths: [join(import.meta.dirname, '../../node_modules')],
    jsx: 'automatic',
    format: 'esm',
    bundle: true,
    splitting: true,
    minify: true,
    outdir: '/',
    write: false,
  });
  const scripts = new Map(outputFiles.map(({ path, contents }) => [`/${basename(path)}`, contents]));
  const files = [];
  let sendOnLine;

  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const sendBody = (bytes) => (sendOnLine ?? send)(response, bytes, Number(searchParams.get('mbits')));
    if (scripts.has(pathname)) {
      response.setHeader('Content-Type', 'text/javascript');
      return sendBody(scripts.get(pathname));
    }
    const file = files[pathname.split('/')[2]];
    if (!file)
      return response
        .writeHead(200, { 'Content-Type': 'text/html' })
        .end('<!doctype html><body style="margin:0"><main></main>');
    const bytes = file.bytes ?? (file.bytes = await readFile(file.path));
    const type = TYPES[extname(file.path)] ?? 'image/gif';
    response.writeHead(200, { 'Content-Length': bytes.length, 'Content-Type': type, 'Cache-Control': 'max-age=600' });
    await sendBody(bytes);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return {
    origin,
    urlOf(path, bytes) {
      if (!files.some((file) => file.path === path)) files.push({ path, bytes });
      return `${origin}/files/${files.findIndex((file) => file.path === path)}/${basename(path)}`;
    },
    /** Puts scripts and files on one slow line, until this is called with none. */
    setLine: (line) => void (sendOnLine = line && createLine(line)),
    close: () => server.close(),
  };
}

async function send(response, bytes, megabits) {
  const start = performance.now();
  let sent = 0;
  while (megabits && sent < bytes.length && !response.destroyed) {
    await sleep(2);
    const due = Math.floor((performance.now() - start) * megabits * 125);
    response.write(bytes.subarray(sent, due));
    sent = due;
  }
  response.end(bytes.subarray(sent));
}
