// Takes away what Safari lacks, in the page and in the workers that it starts from Blobs.

function strip() {
  delete self.ImageDecoder;
  delete self.requestIdleCallback;
  delete self.cancelIdleCallback;
  delete Object.getPrototypeOf(navigator).deviceMemory;
  for (const sender of [self, self.Worker.prototype, MessagePort.prototype]) {
    const { postMessage } = sender;
    sender.postMessage = function (...args) {
      const transfer = [args[1]?.transfer ?? args[1]].flat();
      if (transfer.some((item) => item instanceof ReadableStream || item instanceof WritableStream)) {
        throw new DOMException('Streams cannot be transferred.', 'DataCloneError');
      }
      return postMessage.apply(this, args);
    };
  }
}

strip();

const { createObjectURL } = URL;
URL.createObjectURL = (blob) =>
  createObjectURL(blob.type === 'text/javascript' ? new Blob([`(${strip})();\n`, blob], { type: blob.type }) : blob);
