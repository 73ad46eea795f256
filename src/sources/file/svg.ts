const SVG_TYPE = 'image/svg+xml';

/** By its type, as in browsers. Bytes that have none are looked into. */
export async function isSvg(blob: Blob): Promise<boolean> {
  if (blob.type) return blob.type.startsWith(SVG_TYPE);
  const start = await blob.slice(0, 4096).text();
  return /^\s*</.test(start) && /<svg\b/.test(start) && !/<html\b/i.test(start);
}

/** In an `<img>`, a drawing moves only by SMIL, by CSS, or through a picture or stylesheet that it embeds. */
export async function isStillSvg(blob: Blob): Promise<boolean> {
  // A zero is UTF-16, in which the words would be missed.
  // eslint-disable-next-line no-control-regex
  return !/[<:](animate|set\b|marquee)|keyframes|transition|data:(?!font|image\/jpeg)|\x00/i.test(await blob.text());
}

/** Unlike a Blob's URL, this has no origin: a drawing that is opened in a tab of its own cannot script the page's site. */
export function svgDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob.slice(0, blob.size, SVG_TYPE));
  });
}
