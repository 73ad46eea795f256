/** Takes away what Safari 15.4, Chrome 100 or Firefox 102 lacks. Workers run its text, so it refers to nothing outside. */
export function takeAway() {
  const COPYING_METHODS = 'findLast findLastIndex toReversed toSorted toSpliced with';
  const MISSING = {
    globalThis: `OffscreenCanvas OffscreenCanvasRenderingContext2D ImageDecoder VideoFrame VideoDecoder VideoEncoder
      CompressionStream DecompressionStream ReadableStreamBYOBReader requestIdleCallback cancelIdleCallback scheduler
      documentPictureInPicture onscrollend Iterator Float16Array`,
    AbortSignal: 'any timeout',
    Array: 'fromAsync',
    'Array.prototype': COPYING_METHODS,
    'ArrayBuffer.prototype': 'transfer transferToFixedLength resize detached',
    'Blob.prototype': 'bytes',
    'CanvasRenderingContext2D.prototype': 'filter imageSmoothingQuality reset roundRect',
    CSS: 'registerProperty',
    'CSSStyleSheet.prototype': 'replace replaceSync',
    'Document.prototype': 'adoptedStyleSheets onscrollend startViewTransition',
    'Element.prototype': 'checkVisibility computedStyleMap currentCSSZoom moveBefore',
    Error: 'isError',
    'HTMLCanvasElement.prototype': 'transferControlToOffscreen',
    'HTMLElement.prototype': 'inert onscrollend popover showPopover',
    'HTMLImageElement.prototype': 'fetchPriority',
    'HTMLVideoElement.prototype': 'requestVideoFrameCallback cancelVideoFrameCallback',
    'IntersectionObserver.prototype': 'scrollMargin trackVisibility',
    'Iterator.prototype': 'drop every filter find flatMap forEach map reduce some take toArray',
    Map: 'groupBy',
    'Map.prototype': 'getOrInsert getOrInsertComputed',
    'Navigator.prototype': 'connection deviceMemory locks userActivation',
    Object: 'groupBy',
    Promise: 'try withResolvers',
    ReadableStream: 'from',
    'ReadableStream.prototype': 'values',
    RegExp: 'escape',
    'ResizeObserverEntry.prototype': 'devicePixelContentBoxSize',
    'Response.prototype': 'bytes',
    'Set.prototype': 'difference intersection isDisjointFrom isSubsetOf isSupersetOf symmetricDifference union',
    'ShadowRoot.prototype': 'adoptedStyleSheets',
    'String.prototype': 'isWellFormed toWellFormed',
    Uint8Array: 'fromBase64 fromHex',
    'Uint8Array.prototype': 'setFromBase64 toBase64 toHex',
    'Uint8Array.prototype.__proto__': COPYING_METHODS,
    URL: 'canParse parse',
    'WorkerNavigator.prototype': 'connection deviceMemory locks',
  };
  // The globals go last, as the other paths lead through them.
  for (const [path, names] of Object.entries(MISSING).reverse()) {
    const owner = path.split('.').reduce((object, name) => object?.[name], self);
    for (const name of names.split(/\s+/)) delete owner?.[name];
  }
  delete ReadableStream.prototype[Symbol.asyncIterator];

  for (const sender of [self, Worker.prototype, MessagePort.prototype]) {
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
