/**
 * Frees buffers now, by sending them into a channel that is then closed. A browser is in no hurry to collect them, and
 * keeps tens of megabytes for good. `ArrayBuffer.transfer` does not free those that came from a stream or another thread.
 */
export function freeBuffers(buffers: ArrayBufferLike[]): void {
  if (buffers.length === 0 || typeof MessageChannel === 'undefined') return;
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(buffers, buffers as ArrayBuffer[]);
  port2.close();
  port1.close();
}
