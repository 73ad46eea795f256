import { corrupt } from '../../../base/file-errors.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { addStillFrame, type CreateReader } from '../../parts/reading/format-reader.ts';
import { type IndexSteps, need, runSteps } from '../../parts/reading/index-steps.ts';
import { decodePicture, describePng, IconPictures } from '../ico/icon-pictures.ts';
import { describeJp2 } from '../jp2/jp2-boxes.ts';
import { decodeBare } from './icns-pixels.ts';
import { type BareType, bareType, ELEMENT_HEADER_BYTES } from './icns-types.ts';

interface Element {
  start: number;
  end: number;
}

interface Picture extends BareType, Element {
  /** Absent for bare pixels. */
  format?: 'png' | 'jp2';
}

/** Reads Apple icon files. */
export const createIcnsReader: CreateReader = (context) => {
  const elements = new Map<string | undefined, Element>();
  const bytesOf = ({ start, end }: Element) => context.bytes.subarray(start, end);
  let chosen: Picture;

  function describe(type: string, element: Element): Picture | undefined {
    const png = describePng(bytesOf(element));
    const file = png ?? describeJp2(bytesOf(element));
    if (file) return { ...file, ...element, format: png ? 'png' : 'jp2' };
    const bare = bareType(type);
    return bare && { ...bare, ...element };
  }

  function* index(): IndexSteps {
    yield* need(ELEMENT_HEADER_BYTES, 'the ICNS header');
    const fileEnd = new ByteReader(context.bytes, 'big', 4).u32();
    const pictures = new IconPictures<Picture>(context);
    for (let at = ELEMENT_HEADER_BYTES; at < fileEnd;) {
      const start = at + ELEMENT_HEADER_BYTES;
      const header = (yield start) ? new ByteReader(context.bytes, 'big', at) : undefined;
      const [type, end] = header ? [header.ascii(4), at + header.u32()] : ['', 0];
      if (end < start || !(yield end)) {
        pictures.faults.push(corrupt('The ICNS file breaks off early'));
        break;
      }
      // A type names one size, so a repeat adds nothing.
      if (!elements.has(type)) {
        elements.set(type, { start, end });
        pictures.add(() => describe(type, { start, end }));
      }
      at = end;
    }
    chosen = pictures.choose();
    addStillFrame(context, chosen);
  }

  return {
    index: runSteps(context, index()),
    patch() {
      if (chosen.format) return decodePicture(context, chosen.format, chosen);
      const mask = elements.get(chosen.mask);
      return decodeBare(chosen, bytesOf(chosen), mask && bytesOf(mask));
    },
  };
};
