/** A `.wasm` file or an AssemblyScript source, as base64. See `scripts/vite-wasm.js`. */
declare module '*?wasm' {
  const base64: string;
  export default base64;
}
