export { default } from '@cornerstonejs/codec-openjpeg/dist/openjpegwasm.wasm?wasm';
