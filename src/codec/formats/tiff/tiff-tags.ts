export const SUBFILE_TYPE = 254;
export const WIDTH = 256;
export const HEIGHT = 257;
export const BITS_PER_SAMPLE = 258;
export const COMPRESSION = 259;
export const PHOTOMETRIC = 262;
export const FILL_ORDER = 266;
export const DESCRIPTION = 270;
export const STRIP_OFFSETS = 273;
export const ORIENTATION = 274;
export const SAMPLES_PER_PIXEL = 277;
export const ROWS_PER_STRIP = 278;
export const STRIP_LENGTHS = 279;
export const X_RESOLUTION = 282;
export const Y_RESOLUTION = 283;
export const PLANAR_CONFIGURATION = 284;
export const T4_OPTIONS = 292;
export const RESOLUTION_UNIT = 296;
export const PREDICTOR = 317;
export const COLOR_MAP = 320;
export const TILE_WIDTH = 322;
export const TILE_HEIGHT = 323;
export const TILE_OFFSETS = 324;
export const TILE_LENGTHS = 325;
export const EXTRA_SAMPLES = 338;
export const SAMPLE_FORMAT = 339;
export const JPEG_TABLES = 347;
export const YCBCR_COEFFICIENTS = 529;
export const YCBCR_SUBSAMPLING = 530;
export const REFERENCE_BLACK_WHITE = 532;
export const XMP = 700;
export const ICC_PROFILE = 34675;

/** The types of a field. */
export const TYPE = { byte: 1, ascii: 2, short: 3, long: 4, rational: 5, undefined: 7 } as const;

/** The values of the Compression tag. */
export const SCHEME = {
  none: 1,
  faxRuns: 2,
  fax3: 3,
  fax4: 4,
  lzw: 5,
  jpeg: 7,
  deflate: 8,
  packBits: 32773,
  oldDeflate: 32946,
} as const;

/** The values of the PhotometricInterpretation tag. */
export const MODEL = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, ycbcr: 6, lab: 8 } as const;

/** The values of the ExtraSamples tag. */
export const EXTRA = { premultipliedAlpha: 1, straightAlpha: 2 } as const;
