// Readers that fail in each way that the fuzzer has to notice.
import { ImageError } from '../../src/base/image-error.ts';

const faultAtTwoBytes = (fault) => ({
  samples: () => [[1, 2, 3]],
  read: (bytes) => (bytes.length === 2 ? fault(bytes) : undefined),
});

export const TARGETS = {
  refuses: faultAtTwoBytes(() => Promise.reject(new ImageError('corrupt', 'Bad.'))),
  throws: faultAtTwoBytes(() => new DataView(new ArrayBuffer(0)).getUint8(0)),
  prints: faultAtTwoBytes(() => console.warn('debug')),
  scribbles: faultAtTwoBytes((bytes) => bytes.fill(0)),
  swells: faultAtTwoBytes(() => (globalThis.kept = new Uint8Array(2 ** 30))),
  waits: faultAtTwoBytes(() => new Promise(() => {})),
  spins: faultAtTwoBytes(() => {
    for (;;);
  }),
};
