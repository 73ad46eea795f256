/** In the first byte of an H.264 unit, the bits that are set if later pictures may refer to it. */
const REFERENCE_BITS = 0x60;

/** Whether no other picture depends on a packet, as is so for most B-frames. Only H.264 is looked into. */
export function isDisposable(data: Uint8Array, { codec, description }: VideoDecoderConfig): boolean {
  if (!codec.startsWith('avc') || !(description instanceof Uint8Array)) return false;
  // A packet is a list of units, each after its length.
  const lengthSize = (description[4] & 3) + 1;
  let at = 0;
  while (at < data.length && (data[at + lengthSize] & REFERENCE_BITS) === 0) {
    at += lengthSize + data.subarray(at, at + lengthSize).reduce((length, byte) => length * 256 + byte, 0);
  }
  return at === data.length;
}
