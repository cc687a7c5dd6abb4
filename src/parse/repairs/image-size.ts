import { attributesMarker, readAttributeList } from '../attributes.ts';
import type { Repair } from '../syntax.ts';

const size = String.raw`(?:width|height)=(?:\d+(?:px|%)?|"\d+(?:px|%)?")`;
const image = String.raw`!\[[^\]\n]{0,500}\](?:\([^\n()]{1,500}\)|\[[^\]\n]{1,100}\])`;
/** Captures the sizes in the braces that follow an image. */
const sizeAfterImage = new RegExp(String.raw`\{(?<=${image}\{) *(${size}(?: +${size})?) *\}`, 'g');

/** `![A kettle](kettle.png){width=200}`. */
export const imageSize: Repair = (source) =>
  source.find(sizeAfterImage).map(({ start, end, groups: [, written = ''] }) => ({
    start,
    end,
    block: false,
    make: () => [attributesMarker('previous', readAttributeList(written))],
  }));
