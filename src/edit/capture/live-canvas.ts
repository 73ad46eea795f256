import { windowOf } from '../../canvas/dom.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { createCanvas, releaseCanvas, type CanvasContext } from '../../canvas/create-canvas.ts';
import { createPixels } from '../../pixels/buffers/pixels.ts';
import { toWord, wordsOf } from '../../pixels/geometry/result.ts';
import { FrameGrabber } from './frame-grabber.ts';
import { drawingExtensionsOf, watchWebGlDraws, type WebGl } from './webgl-draws.ts';

export type AnyCanvas = HTMLCanvasElement | OffscreenCanvas;

const CLEAR = 0;
const BLACK = /* @__PURE__ */ toWord([0, 0, 0, 255]);

/**
 * What a canvas shows. WebGL wipes its buffer once the screen has the picture, unless it was told to preserve it,
 * so such a canvas is copied after each draw. One that reads as clear may be empty or wiped: only a draw tells which.
 */
export class LiveCanvas {
  readonly #canvas: AnyCanvas;
  readonly #probe = new FrameGrabber({});
  #stopWatching: (() => void) | undefined;
  #gl: WebGl | null = null;
  #extensions: object[] = [];
  #kind: 'unknown' | 'lasting' | 'wiped' = 'unknown';
  /** What every pixel reads as after a wipe. */
  #wipedTo = CLEAR;
  #copy: CanvasContext | undefined;
  #isCopyDue = false;
  #isCopyNew = false;
  #beganClear = false;

  constructor(canvas: AnyCanvas) {
    this.#canvas = canvas;
    // What was drawn just now is gone by the first beat.
    this.#lookBetweenBeats();
    if (this.#kind === 'lasting') return;
    this.#stopWatching = watchWebGlDraws(windowOf(canvas as Node), (drawer) => this.#onDraw(drawer));
  }

  current(): CanvasImageSource | undefined {
    if (!this.#isCopyNew) this.#look();
    this.#isCopyNew = false;
    this.#beganClear ||= this.#kind === 'unknown' && this.#hasSize();
    return this.#kind === 'lasting' && this.#hasSize() ? this.#canvas : this.#copy?.canvas;
  }

  takeLeadIn(): Pixels | undefined {
    if (!this.#beganClear || this.#kind !== 'lasting' || !this.#hasSize()) return undefined;
    this.#beganClear = false;
    return createPixels(this.#canvas.width, this.#canvas.height);
  }

  settle(): string | undefined {
    // By now, a page that is going to draw has its context.
    if (this.#kind === 'unknown' && this.#hasSize()) this.#classify(this.#context('2d') ? null : this.#webGl());
    if (this.#kind !== 'wiped' || this.#copy) return undefined;
    return (
      'The WebGL canvas was not drawn during the recording, and its earlier picture cannot be read. ' +
      'Draw it once after capture(), or create its context with preserveDrawingBuffer.'
    );
  }

  close(): void {
    this.#stopWatching?.();
    this.#isCopyDue = false;
    if (this.#copy) releaseCanvas(this.#copy);
  }

  #onDraw(drawer: object): void {
    if (this.#isCopyDue) return;
    const context = 'canvas' in drawer ? (drawer as WebGl) : undefined;
    if (this.#kind === 'unknown') {
      // Only a look tells whether an extension drew here.
      if (!context) return this.#afterDrawing(() => this.#lookBetweenBeats());
      if (context.canvas === this.#canvas && !context.isContextLost()) this.#classify(context);
    }
    const gl = this.#gl;
    const isOurs = drawer === gl || this.#extensions.includes(drawer);
    const needsCopy = isOurs && this.#kind !== 'lasting';
    if (!needsCopy || !gl || gl.isContextLost()) return;
    const isIntoTexture = gl.getParameter(gl.FRAMEBUFFER_BINDING) !== null;
    if (!isIntoTexture) this.#afterDrawing(() => this.#takeCopy());
  }

  /** Runs after the rest of the page's drawing, and before the screen takes the picture. */
  #afterDrawing(copy: () => void): void {
    this.#isCopyDue = true;
    queueMicrotask(() => {
      if (!this.#isCopyDue) return;
      this.#isCopyDue = false;
      copy();
    });
  }

  /** Finds a picture that no draw was reported for: an earlier one, or one from a method that the page had kept. */
  #look(): void {
    if (this.#kind === 'lasting' || !this.#hasSize()) return;
    const words = wordsOf(this.#probe.grab(this.#canvas));
    if (this.#kind === 'unknown') {
      // Only a canvas with a picture is sure to have a context, so that asking for it creates none.
      if (!isAll(words, CLEAR)) this.#classify(this.#webGl());
    }
    if (this.#kind === 'wiped' && !isAll(words, this.#wipedTo)) this.#takeCopy();
  }

  #lookBetweenBeats(): void {
    try {
      this.#look();
    } catch {
      // The next beat meets the same error, and reports it as the recording's.
    }
  }

  #classify(gl: WebGl | null): void {
    this.#gl = gl;
    const attributes = gl?.getContextAttributes();
    this.#kind = gl && !attributes?.preserveDrawingBuffer ? 'wiped' : 'lasting';
    this.#wipedTo = attributes?.alpha === false ? BLACK : CLEAR;
    if (this.#kind === 'lasting') this.#stopWatching?.();
    else this.#extensions = drawingExtensionsOf(gl!);
  }

  #takeCopy(): void {
    this.#isCopyDue = false;
    if (!this.#hasSize()) return;
    const { width, height } = this.#canvas;
    this.#copy ??= createCanvas({ width, height });
    const copy = this.#copy;
    if (copy.canvas.width !== width || copy.canvas.height !== height) Object.assign(copy.canvas, { width, height });
    copy.clearRect(0, 0, width, height);
    copy.drawImage(this.#canvas, 0, 0);
    this.#isCopyNew = true;
  }

  #hasSize(): boolean {
    return this.#canvas.width > 0 && this.#canvas.height > 0;
  }

  #webGl(): WebGl | null {
    return (this.#context('webgl2') ?? this.#context('webgl')) as WebGl | null;
  }

  #context(kind: '2d' | 'webgl' | 'webgl2'): unknown {
    try {
      return (this.#canvas as HTMLCanvasElement).getContext(kind);
    } catch {
      // It has handed its drawing to an OffscreenCanvas, and keeps the last picture from there.
      return null;
    }
  }
}

function isAll(words: Uint32Array, word: number): boolean {
  for (let at = 0; at < words.length; at++) if (words[at] !== word) return false;
  return true;
}
