import { loadCode } from '../../base/load-code.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import { convertColors } from '../../pixels/color/convert-colors.ts';
import { iccChannels } from '../../pixels/color/icc-tags.ts';
import { sameProfile } from '../../pixels/color/same-color-space.ts';
import type { CreateWriter, FormatWriter, WriterContext, WriterFrame } from '../parts/writing/format-writer.ts';
import type { CarriedProfile } from './carried-profile.ts';

/**
 * A writer in whose file frames look as they did. The first frame settles the file's colour space: its own where the
 * format can say so, otherwise sRGB. Frames in any other are converted.
 */
export class ColorKeeper {
  readonly #createWriter: CreateWriter;
  readonly #context: WriterContext;
  readonly #isMixed: boolean;
  #writer: FormatWriter | undefined;
  #firstSpace: ColorSpace | undefined;
  #fileSpace: ColorSpace | undefined;
  /** A first frame whose profile can be kept only if no other frame follows. */
  #held: { frame: WriterFrame; icc: Uint8Array } | undefined;

  constructor(createWriter: CreateWriter, context: WriterContext, isMixed = false) {
    this.#createWriter = createWriter;
    this.#context = context;
    this.#isMixed = isMixed;
  }

  async add(frame: WriterFrame, space: ColorSpace | undefined): Promise<void> {
    if (this.#held) await this.#start(this.#held.frame, undefined);
    if (this.#writer) return this.#write(frame, space);

    const given = this.#context.options.metadata?.icc;
    // A caller who only passes the file's own metadata on has not chosen a profile.
    if (!space || (given && !sameProfile(given, space.icc))) return this.#start(frame, given);
    this.#firstSpace = space;
    const carried = await this.#carry(space);
    // No writer may start after an abort.
    await this.#context.pause?.();
    if (carried?.onlyInStill) this.#held = { frame, icc: carried.icc };
    else await this.#start(frame, carried?.icc);
  }

  async finish(): Promise<void> {
    if (this.#held) await this.#start(this.#held.frame, this.#held.icc);
    await this.#writer!.finish();
  }

  async #carry(space: ColorSpace): Promise<CarriedProfile | undefined> {
    const { format, palette, metadata } = this.#context.options;
    // A caller's own colours are sRGB.
    const needsSrgb = this.#isMixed || (format === 'png' && typeof palette === 'object');
    if (needsSrgb && !metadata?.icc) return undefined;
    return (await loadCode(() => import('./carried-profile.ts'))).carriedProfile(space, format);
  }

  async #start(frame: WriterFrame, icc: Uint8Array | undefined): Promise<void> {
    const { options } = this.#context;
    this.#held = undefined;
    this.#fileSpace = icc && this.#firstSpace;
    // Every writer stores RGB, of which a grey or CMYK profile would be untrue.
    const fits = icc && !['GRAY', 'CMYK'].includes(iccChannels(icc));
    const metadata = { ...options.metadata, icc: fits ? icc : undefined };
    const matte = options.matte && (await this.#inFileSpace(options.matte));
    this.#writer = this.#createWriter({ ...this.#context, options: { ...options, metadata, matte } });
    return this.#write(frame, this.#firstSpace);
  }

  async #inFileSpace(srgb: readonly number[]): Promise<number[]> {
    const data = Uint8ClampedArray.of(...srgb, 255);
    await convertColors({ width: 1, height: 1, data }, undefined, this.#fileSpace);
    // No writer may start after an abort.
    await this.#context.pause?.();
    return [...data.subarray(0, 3)];
  }

  async #write(frame: WriterFrame, space: ColorSpace | undefined): Promise<void> {
    // A caller's profile speaks for every frame.
    const from = this.#context.options.metadata?.icc ? this.#firstSpace : space;
    await convertColors(frame, from, this.#fileSpace);
    await this.#writer!.add(frame);
  }
}
