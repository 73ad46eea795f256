import {
  EncodedPacketSink,
  Input,
  MATROSKA,
  MP4,
  QTFF,
  WEBM,
  type EncodedPacket,
  type InputVideoTrack,
  type PacketType,
  type Source,
} from 'mediabunny';
import { ImageError } from '../../base/image-error.ts';
import { checkPixelLimit, type Limits } from '../../base/limits.ts';
import type { Size } from '../../base/pixel-types.ts';
import { damaged, missingCodec } from '../errors.ts';
import { isCutShort } from './cut-short.ts';
import { withGuessedColors } from './guess-colors.ts';
import { readEditLists } from './edit-list.ts';
import type { FileBytes } from './file-bytes.ts';
import { readClock, type TrackClock } from './track-clock.ts';

/** For each read of a packet: some writers mark frames as key frames that no decoder can start from. */
export const VERIFIED = { verifyKeyPackets: true };

/** The picture track of a file. Its size is the one shown: turned, and with square pixels. */
export interface VideoTrack extends Size, TrackClock {
  packets: EncodedPacketSink;
  config: VideoDecoderConfig;
  /** Clockwise, in degrees, and before any flip. */
  rotation: number;
  isFlipped: boolean;
  mimeType: string;
  /** Whether the file has a sound track beside this one. */
  hasSound: boolean;
  /** Whether a packet's alpha is a key frame, which the container does not say. */
  alphaTypeOf(packet: EncodedPacket): Promise<PacketType | null>;
  /** Whether the file is shorter than it says, or its download broke off. This waits for all of it. */
  isCutShort(): Promise<boolean>;
}

/** Reads a file's header, and makes sure that this browser can decode its video. The signal closes the file. */
export async function openTrack(
  source: Source,
  file: FileBytes,
  limits: Limits,
  signal: AbortSignal,
): Promise<VideoTrack> {
  const input = new Input({ source, formats: [MP4, QTFF, WEBM, MATROSKA] });
  signal.addEventListener('abort', () => input.dispose());
  try {
    signal.throwIfAborted();
    if (!(await input.canRead())) {
      throw new ImageError(
        'unsupported',
        'The file is no MP4 or WebM video. Check the URL. An image needs no video().',
      );
    }
    const format = await input.getFormat();
    const track = await findTrack(input);
    const size = { width: await track.getDisplayWidth(), height: await track.getDisplayHeight() };
    const coded = { width: await track.getCodedWidth(), height: await track.getCodedHeight() };
    if (!(size.width >= 1 && size.height >= 1)) throw damaged(`The video is ${size.width}×${size.height}`);
    for (const each of [size, coded]) checkPixelLimit(limits, each, 'The video');

    const isMp4 = format === MP4 || format === QTFF;
    const editLists = isMp4 ? await readEditLists(file.read) : new Map();
    return {
      ...size,
      packets: new EncodedPacketSink(track),
      config: withGuessedColors(await decoderConfig(track)),
      rotation: await track.getRotation(),
      isFlipped: await track.getFlip(),
      mimeType: format.mimeType,
      hasSound: (await input.getAudioTracks()).length > 0,
      ...(await readClock(input, track, editLists)),
      alphaTypeOf: (packet) => track.determinePacketType(packet.clone({ data: packet.sideData.alpha })),
      isCutShort: async () => (await isCutShort(file.read, isMp4)) || !!file.failure,
    };
  } catch (error) {
    signal.throwIfAborted();
    throw damaged("The video's header cannot be read", error);
  }
}

async function findTrack(input: Input): Promise<InputVideoTrack> {
  const tracks = await input.getVideoTracks();
  const dispositions = await Promise.all(tracks.map((track) => track.getDisposition()));
  const track = tracks.find((_, index) => dispositions[index].default) ?? tracks[0];
  if (track) return track;
  if ((await input.getTracks()).length === 0) throw damaged('The video has no index of its tracks');
  throw new ImageError('unsupported', 'The file has no video track. Use a file with a picture, not only sound.');
}

async function decoderConfig(track: InputVideoTrack): Promise<VideoDecoderConfig> {
  const given = await track.getDecoderConfig();
  if (!given) throw missingCodec(String((await track.getInternalCodecId()) ?? 'unknown').slice(0, 40));
  // Chromium writes H.264's level 1b into small files, and then does not know its name. The next level holds it.
  const config = { ...given, codec: given.codec.replace(/^(avc\d\.\w{4})09$/, '$10b') };
  const { supported } = await VideoDecoder.isConfigSupported(config).catch(() => ({ supported: false }));
  if (!supported) throw missingCodec(`${await track.getCodec()} (${config.codec})`);
  return config;
}
