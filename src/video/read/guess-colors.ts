const SD: VideoColorSpaceInit = {
  primaries: 'smpte170m',
  transfer: 'smpte170m',
  matrix: 'smpte170m',
  fullRange: false,
};
const HD: VideoColorSpaceInit = { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false };

/**
 * Where a file does not name its whole colour space, Chromium's `<video>` guesses one from the height, and its
 * `VideoDecoder` does not. In Firefox the two agree.
 */
export function withGuessedColors(config: VideoDecoderConfig): VideoDecoderConfig {
  const { primaries, transfer, matrix, fullRange } = config.colorSpace ?? {};
  const isChromium = 'userAgentData' in navigator;
  const isNamed = fullRange || (primaries && transfer && matrix);
  const isGuessed = isChromium && !isNamed && !/^(vp09|av01)/.test(config.codec);
  if (!isGuessed) return config;
  const isHigh = (config.codedHeight ?? 0) >= 720;
  return isHigh || matrix ? { ...config, colorSpace: isHigh ? HD : SD } : config;
}
