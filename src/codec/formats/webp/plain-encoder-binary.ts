export { default } from '@jsquash/webp/codec/enc/webp_enc.wasm?wasm';
