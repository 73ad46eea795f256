export { default } from '../../kernels/assembly/gif-encoder.ts?wasm';
