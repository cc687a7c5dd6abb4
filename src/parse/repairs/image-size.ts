import type { Content } from '../../model/tree.ts';
import { attributesMarker, readAttributeList } from '../attributes.ts';
import type { Repair } from '../syntax.ts';

const size = String.raw`(?:width|height)=(?:"[^"{}\n]{0,40}"|[^\s"{}]{0,40})`;
const image = String.raw`!\[[^\]\n]{0,500}\](?:\([^\n()]{1,500}\)|\[[^\]\n]{1,100}\])`;
/** Captures the sizes in the braces that follow an image. */
const sizeAfterImage = new RegExp(String.raw`\{(?<=${image}\{) *(${size}(?: +${size})?) *\}`, 'g');
/** The values that a browser reads as their author means them. */
const validSize = /^(\d+(\.\d+)?(px|%)?|auto)$/;

/** `![A kettle](kettle.png){width=200}`. */
export const imageSize: Repair = (source, { context, syntax }) =>
  source.find(sizeAfterImage).map(({ start, end, groups: [, written = ''] }) => {
    const make = (): Content[] => {
      const sizes = readAttributeList(written);
      // In MDX, other braces that cannot be read are an error too.
      const severity = syntax.format === 'mdx' ? context.severityOf('mdx') : 'warning';
      for (const [name, value] of sizes) {
        if (validSize.test(value)) continue;
        const fix = `Write a number of pixels, like ${name}=200.${name === 'width' ? ' A percentage also works.' : ''}`;
        context.report(source.locate(start), severity, `"${value}" is not a ${name} for an image.`, fix);
      }
      return [attributesMarker('previous', sizes)];
    };
    return { start, end, block: false, make };
  });
