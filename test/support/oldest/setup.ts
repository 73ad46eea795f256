// Makes Chromium as poor as the oldest browsers that we support, on the page and in the workers that it starts.
import { MISSING_CSS } from './missing-css.js';
import { takeAway } from './take-away.js';

takeAway();

const { createObjectURL } = URL;
URL.createObjectURL = (blob) =>
  createObjectURL(blob.type === 'text/javascript' ? new Blob([`(${takeAway})();\n`, blob], { type: blob.type }) : blob);

const { supports } = CSS;
CSS.supports = (...parts) => supports(...parts.map((part) => part.replace(MISSING_CSS, 'x$&')));

window.IntersectionObserver = class extends IntersectionObserver {
  constructor(callback, { root, rootMargin, threshold } = {}) {
    super(callback, { root, rootMargin, threshold });
  }
};

const { observe } = ResizeObserver.prototype;
ResizeObserver.prototype.observe = function (target, options) {
  if (options?.box === 'device-pixel-content-box') throw new TypeError('Type error');
  observe.call(this, target, options);
};

window.CSSStyleSheet = new Proxy(CSSStyleSheet, {
  construct() {
    throw new TypeError('Illegal constructor');
  },
});
