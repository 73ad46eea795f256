export { default } from '@jsquash/webp/codec/dec/webp_dec.wasm?wasm';
