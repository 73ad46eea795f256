/** RGBA pixels that a kernel works on. The GIF kernel may point `data` elsewhere until it releases the canvas. */
export interface Canvas {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}
