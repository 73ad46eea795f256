import { imageAttributesFor } from '../../sources/fetching/image-attributes.ts';
import type { ImportedImage } from '../../sources/source.ts';
import { urlOf } from '../../sources/url-of.ts';
import { plainSize, type SizeProps } from '../layout/image-style.ts';
import { atScale, type ShownImage } from '../look.ts';
import type { ViewProps } from './view-props.ts';

/** The attributes of a native view's `<img>`. */
export interface NativeImage extends ShownImage, Pick<ViewProps, 'sizes' | 'fetchPriority'> {
  loading?: 'eager' | 'lazy';
}

/** Undefined unless the view is to be native, and an `<img>` can request and size its file as the props say. */
export function nativeImage(props: ViewProps, fetchOptions: RequestInit = {}): NativeImage | undefined {
  const { native, poster, srcSet, sizes, fetchPriority, loading, scale } = props;
  const listensToFrames = props.onProgress || props.onFrameChange || props.onLoop || props.onEnd;
  if (!native || listensToFrames || poster || loading === 'on-play' || fetchOptions.headers || fetchOptions.cache)
    return;

  const src = urlOf(props.src);
  const request = imageAttributesFor(src!, fetchOptions);
  const canShow = srcSet ? !scale && (src || !props.src) : src;
  if (!request || !canShow) return;
  // A browser may start the download as soon as it has the URL, so that comes last.
  return { loading, fetchPriority, sizes, srcSet, ...atScale(request, scale ?? 1) };
}

/** The `width` and `height` that keep an imported file's room until it loads. Kept longer, they would distort it under CSS. */
export function reservedSize({ src, scale = 1, width, height }: ViewProps & SizeProps): SizeProps {
  const file = src as Required<ImportedImage> | undefined;
  const size = file?.width && file.height ? plainSize({ ...file, scale }, { width, height }) : undefined;
  return { width: width ?? size?.width, height: height ?? size?.height };
}
