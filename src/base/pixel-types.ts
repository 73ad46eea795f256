/** A width and a height, in pixels. */
export interface Size {
  /** The width in pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
}

/** RGBA with straight alpha, row by row from the top. An `ImageData` is one. */
export interface Pixels extends Size {
  /** Four bytes a pixel. */
  data: Uint8ClampedArray;
  /**
   * What the values mean, unless they are sRGB. It is a name, as in an `ImageData`, or the plain data that a file's
   * frames carry. A frame's own `data` also remembers the colour space, in whatever object you put it.
   */
  colorSpace?: string | object;
}

/** Pixels and how long they are shown. */
export interface Frame extends Pixels {
  /** The time shown, in milliseconds. */
  duration: number;
}

/** A picture stored as indexes into a palette. */
export interface IndexedPixels extends Size {
  /** One byte a pixel. */
  indexes: Uint8Array;
  /** Up to 256 colours, four bytes each: red, green, blue and alpha. */
  palette: Uint8Array;
  /** What the palette's values mean, as in `Pixels`. */
  colorSpace?: string | object;
}

/** A rectangle in pixels, from the top left. */
export interface Rect extends Size {
  /** The left edge. */
  x: number;
  /** The top edge. */
  y: number;
}

/** The point that a figure is placed by, in pixels from the top left of its frame. It may lie outside the frame. */
export interface Pivot {
  readonly x: number;
  readonly y: number;
}
