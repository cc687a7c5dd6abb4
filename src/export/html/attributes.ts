import type { Element } from 'hast';
import type { Files } from './files.ts';

const pictureAttributes = ['poster', 'dataBackgroundImage'];
const sourceAttributes = ['src', 'dataSrc', 'data', 'dataBackgroundVideo'];

/** Puts the files that an element's attributes name into them. `from` is the address of its page. */
export async function embedAttributes({ tagName, properties }: Element, files: Files, from: URL): Promise<void> {
  const isImage = tagName === 'img' || tagName === 'image';
  const svgSources = tagName === 'image' || tagName === 'feImage' ? ['href', 'xLinkHref'] : [];
  if (properties.srcSet) {
    // The last candidate is the largest, as a rule, and one is enough.
    const last = String(properties.srcSet)
      .split(/,\s+|(?<=\d[wx]),/)
      .at(-1)!
      .trim()
      .split(/\s/)[0]!;
    if (isImage) Object.assign(properties, { src: properties.src ?? last, srcSet: undefined });
    else properties.srcSet = await files.embed(last, true, from);
  }
  for (const name of [...pictureAttributes, ...sourceAttributes, ...svgSources]) {
    const address = properties[name];
    if (typeof address === 'string')
      properties[name] = await files.embed(address, isImage || pictureAttributes.includes(name), from);
  }
  if (typeof properties.style === 'string') properties.style = await files.css(properties.style, from);
}
