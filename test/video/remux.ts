import {
  BufferSource,
  BufferTarget,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Input,
  MkvOutputFormat,
  Output,
  WEBM,
} from 'mediabunny';

export async function packetsOf(bytes) {
  const track = await new Input({ source: new BufferSource(bytes), formats: [WEBM] }).getPrimaryVideoTrack();
  const packets = [];
  for await (const packet of new EncodedPacketSink(track).packets()) packets.push(packet);
  return packets;
}

/** A Matroska file of VP8 packets, such as those of the numbered clips. */
export async function fileOf(packets, metadata = {}) {
  const output = new Output({ format: new MkvOutputFormat(), target: new BufferTarget() });
  const track = new EncodedVideoPacketSource('vp8');
  output.addVideoTrack(track, metadata);
  await output.start();
  const decoderConfig = { codec: 'vp8', codedWidth: 128, codedHeight: 96 };
  for (const packet of packets) await track.add(packet, { decoderConfig });
  await output.finalize();
  return new Uint8Array(output.target.buffer);
}
