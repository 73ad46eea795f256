export { default } from '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm?wasm';
