import { sameValue } from '../base/same-value.ts';
import { listen } from '../canvas/input/listen.ts';
import type { ControlLabels } from '../controls/labels.ts';
import { createFace } from '../player/face.ts';
import { isLoaded } from '../player/for-views.ts';
import { OwnedPlayer, type PlayerProps } from '../player/owned-player.ts';
import { travelLazily } from '../player/travel-lazily.ts';
import type { Player } from '../player/types.ts';
import type { Source } from '../sources/source.ts';
import { playNatively } from '../view/native/play-natively.ts';
import { type Asked, readAttributes } from './attributes.ts';
import { Controls } from './controls/controls.ts';
import { Effect, stopAll } from './effect.ts';
import { eventCallbacks, sendError } from './events.ts';
import { covers, showFirstFrame } from './image/cover.ts';
import { acceptIsKnown, sourceOf } from './image/image-source.ts';
import { watchImage } from './image/watch-image.ts';
import { Overlay } from './overlay/overlay.ts';
import { PointerInputs } from './pointer-inputs.ts';
import { prepareStyles, setStyles } from './styles/stylesheets.ts';

/** An element's properties. */
interface Given {
  source?: Source | null;
  labels?: Partial<ControlLabels>;
}

/** The inside of an element: joins its attributes, its `<img>`, a player, an overlay and controls. */
export class ElementView {
  readonly player: Player;
  given: Given = {};
  readonly #host: HTMLElement;
  readonly #root: ShadowRoot;
  readonly #own = new OwnedPlayer({ options: {} });
  readonly #callbacks: PlayerProps['options'];
  readonly #overlay = new Overlay();
  readonly #controls: Controls;
  readonly #report = (error: Error): void => sendError(this.#host, error);
  readonly #inputs = new PointerInputs(this.#own.forViews, this.#report);
  /** What runs while the element is in a page. */
  readonly #effects = {
    page: new Effect(),
    styles: new Effect(),
    image: new Effect(),
    fallback: new Effect(),
    firstFrame: new Effect(),
    shown: new Effect(),
    native: new Effect(),
    mistakes: new Effect(),
    labels: new Effect(),
  };
  #asked: Asked | undefined;
  #image: HTMLImageElement | null = null;
  /** A segment that a source has turned out to lack, and that source. */
  #lacking: unknown[] | undefined;
  #stylesError: Error | undefined;
  #isOutdated = false;
  #isNative = false;

  constructor(host: HTMLElement) {
    const { shell, slot } = this.#overlay;
    this.#host = host;
    this.#root = host.attachShadow({ mode: 'open' });
    this.#root.append(slot);
    this.#callbacks = eventCallbacks(host);
    this.player = createFace(this.#own.engine, travelLazily);
    this.#controls = new Controls(this.player, shell, (css) => setStyles(this.#root, css));
    // A click on a control is no click on the picture, which may open a link or a lightbox.
    shell.addEventListener('click', (event) => event.stopPropagation());
  }

  give(changes: Given): void {
    this.given = { ...this.given, ...changes };
    this.updateSoon();
  }

  connect(): void {
    this.#effects.page.follow([], () =>
      stopAll(watchImage(this.#host, this.#update), this.player.subscribe(this.#render)),
    );
    this.updateSoon();
  }

  disconnect(): void {
    this.#asked = undefined;
    for (const effect of Object.values(this.#effects)) effect.stop();
    this.#inputs.stop();
    this.#controls.stop();
    queueMicrotask(() => {
      // One that has only been moved keeps its source, and the frame on screen.
      if (this.#host.isConnected) return;
      this.#own.engine.unload();
      this.#image = null;
      this.#overlay.canvas.width = 0;
      this.#reflectState();
    });
  }

  /** Changes that are made together take effect together, before the next paint. */
  updateSoon(): void {
    if (this.#isOutdated) return;
    this.#isOutdated = true;
    void acceptIsKnown.then(prepareStyles).then(() => {
      this.#isOutdated = false;
      this.#update();
    });
  }

  readonly #update = (): void => {
    if (!this.#effects.page.isRunning || this.#isOutdated) return;
    this.#effects.styles.follow([], () => void this.#addStyles());
    const image = this.#stylesError ? null : this.#host.querySelector('img');
    const asked = readAttributes(this.#host);
    const player = this.#own.forViews;
    const { source } = this.given;
    const effects = this.#effects;
    this.#asked = undefined;
    this.#image = image;

    // Only its own file can be left to the <img>.
    effects.fallback.follow([!source], () => (source ? undefined : player.addView()));
    this.#inputs.follow(this.#host, image, asked);
    this.#own.follow(this.#propsFor(image, asked), this.#stylesError);
    this.#isNative = !!this.player.getState().isNative;
    // Hundreds of native emoji have nothing to lay over their images.
    const covered = this.#isNative && asked.controls === 'none' ? null : image;
    effects.image.follow([covered], () => (covered ? this.#lieOver(covered) : undefined));
    this.#asked = asked;
    effects.shown.follow([], () => this.#own.show());
    const native = this.#isNative ? image : null;
    effects.native.follow([native], () => (native ? playNatively(player, native) : undefined));
    this.#render();
    this.#reportMistakes(asked);
  };

  #reportMistakes(asked: Asked): void {
    const { mistakes } = asked;
    const labels = this.given.labels ?? asked.labels;
    this.#effects.mistakes.follow([mistakes.join()], () => void mistakes.forEach(this.#report));
    this.#effects.labels.follow([labels], () => {
      if (labels) import('./labels/check-labels.ts').then((code) => code.checkLabels(labels)).catch(this.#report);
    });
  }

  #addStyles(): void {
    const { marker } = this.#overlay;
    this.#stylesError = setStyles(this.#root, this.#controls.css);
    if (!this.#stylesError) this.#root.append(marker);
  }

  #lieOver(image: HTMLImageElement): () => void {
    return stopAll(
      // No event tells that the start of a file has arrived.
      this.#overlay.follow(image, () => image.complete || this.#update()),
      this.#own.forViews.attach(this.#overlay.canvas, { hasOwnLayout: true, clearsWhenEmpty: true }),
      listen(image, ['click'], this.#controls.onPictureClick),
    );
  }

  #propsFor(image: HTMLImageElement | null, asked: Asked): PlayerProps {
    const { source } = this.given;
    const loading = image?.loading === 'lazy' ? 'lazy' : undefined;
    const { src, options } = source || !image ? { src: source, options: { loading } as const } : sourceOf(image);
    const hasFile = !!(image?.src || image?.srcset);
    const native = asked.native && hasFile && !source;
    const segment = sameValue(this.#lacking, [asked.options.segment, src]) ? undefined : asked.options.segment;
    return { src, options: { ...asked.options, ...options, ...this.#callbacks, native, segment } };
  }

  readonly #render = (): void => {
    const [asked, image] = [this.#asked, this.#image];
    // An update renders once all of its changes are made.
    if (!asked) return;
    const { status, isNative, error } = this.player.getState();
    // The player has found by itself that the <img> will not do.
    if (this.#isNative && !isNative) return this.#update();
    const player = this.#own.forViews;
    if (error instanceof RangeError) this.#dropSegment(asked);
    const isCovering = !!image && covers(player, image, !!this.given.source);
    this.#reflectState();
    this.#overlay.setCovering(isCovering);
    this.#controls.update(asked.controls, this.given.labels ?? asked.labels);

    const needsFirstFrame = isCovering && !isLoaded(status) && image.complete && image.naturalWidth > 0;
    this.#effects.firstFrame.follow([needsFirstFrame && image.currentSrc], () =>
      needsFirstFrame ? showFirstFrame(player, image) : undefined,
    );
  };

  /** Only a loaded source shows that a segment is bad. The player has reported it, and then goes on without. */
  #dropSegment({ options }: Asked): void {
    const lacking = [options.segment, this.#own.forViews.getSource(true)];
    if (sameValue(lacking, this.#lacking)) return;
    this.#lacking = lacking;
    this.updateSoon();
  }

  #reflectState(): void {
    const host = this.#host;
    const { status, playing } = this.player.getState();
    if (host.dataset.status !== status) host.dataset.status = status;
    host.toggleAttribute('data-playing', playing && isLoaded(status));
  }
}
