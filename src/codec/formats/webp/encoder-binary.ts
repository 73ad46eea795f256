export { default } from '@jsquash/webp/codec/enc/webp_enc_simd.wasm?wasm';
