// What some engines lack, for tests that cannot do without it.

declare const __TEST_MODE__: string;

export const hasImageDecoder = typeof ImageDecoder !== 'undefined';
export const hasVideoFrame = typeof VideoFrame !== 'undefined';

/** Whether this is Chromium without what Safari 15.4, Chrome 100 or Firefox 102 lacks. */
export const isOldest = __TEST_MODE__ === 'oldest';

/** Whether this is the engine that we follow where browsers differ. */
export const isChromium = !['firefox', 'webkit'].includes(__TEST_MODE__);

/** Whether this is at least the version of Chromium that we follow. The one that comes from npm is older. */
export const isCurrentChromium = Number(/Chrome\/(\d+)/.exec(navigator.userAgent)?.[1]) >= 156;

/** Without it, a canvas's buffer is its natural size, and so cannot shrink. */
export const hasIntrinsicSize = CSS.supports('contain-intrinsic-size', '1px');

export async function decodesVp9() {
  return 'VideoDecoder' in window && (await VideoDecoder.isConfigSupported({ codec: 'vp09.00.10.08' })).supported;
}
