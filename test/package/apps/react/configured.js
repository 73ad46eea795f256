import { configure } from 'animated-image-kit';

const query = new URLSearchParams(location.search);
if (query.has('no-workers')) configure({ workers: 0 });
if (query.has('own-worker')) {
  configure({ createWorker: () => new Worker(new URL('./image-worker.js', import.meta.url), { type: 'module' }) });
}
void import('./main.js');
