export { default } from '../../kernels/assembly/png.ts?wasm';
