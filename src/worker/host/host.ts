import type { FromWorker, ToWorker } from '../messages/decoding.ts';
import { createFrameMaker } from './frame-maker.ts';
import { HostedImage, type Codecs } from './hosted-image.ts';

/** The decoding side of the messages. The same host runs in a worker and, where none can start, on the page. */
export function createHost(
  codecs: Codecs,
  post: (message: FromWorker, transfer?: Transferable[]) => void,
): (message: ToWorker) => void {
  const images = new Map<number, HostedImage>();
  const makeFrame = createFrameMaker(codecs.loadWasm);
  return (message) => {
    if (message.type === 'ping') post({ type: 'ready' });
    if (!('image' in message)) return;
    const { image } = message;
    if (message.type === 'open') {
      images.set(image, new HostedImage(codecs, makeFrame, (reply, transfer) => post({ ...reply, image }, transfer)));
    }
    images.get(image)?.receive(message);
    if (message.type === 'close') images.delete(image);
  };
}
