import { isRecord } from '../input/values.ts';
import type { Reference } from '../model/document.ts';
import type { Context } from '../parse/context.ts';

/** Matches `https://example.org/card` and `./card.png`, but not `node:24`, since authors use the key for other things too. */
const pictureAddress = /^https?:\/\/\S+$|\.(png|jpe?g|webp|gif)$/i;

/** The picture that `image` in the front matter names. It may also be written as `{ path }` or `{ src }`. */
export function socialImageOf({ head, start }: Context): Reference | undefined {
  const { image, layout } = head.data;
  // Then it is part of the first slide, which may be hidden.
  if (typeof layout === 'string' && layout.includes('image')) return undefined;
  const url = isRecord(image) ? (image.path ?? image.src) : image;
  if (typeof url !== 'string' || !pictureAddress.test(url.trim())) return undefined;
  return { kind: 'image', url: url.trim(), location: head.places.get('image') ?? start };
}
