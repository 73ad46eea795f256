export { default } from '../../../kernels/gif-encoder/assembly/gif-encoder.ts?wasm';
