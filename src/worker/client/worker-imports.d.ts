/** A worker's entry, bundled into one script. See `scripts/vite-worker-source.js`. */
declare module '*?worker-source' {
  const source: string;
  export default source;
}
