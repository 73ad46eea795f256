export { default } from '../../../kernels/png/assembly/png.ts?wasm';
