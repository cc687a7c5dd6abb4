import { escapeAttribute } from '../../model/escape.ts';
import type { Box, Colour, Line } from './model.ts';

const schemas = 'http://schemas.openxmlformats.org';
export const namespaces = {
  a: `${schemas}/drawingml/2006/main`,
  p: `${schemas}/presentationml/2006/main`,
  r: `${schemas}/officeDocument/2006/relationships`,
  package: `${schemas}/package/2006`,
};

export const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** A part of the presentation, with its root element. */
export const part = (tag: string, content: string, attributes = ''): string =>
  `${declaration}<${tag} xmlns:a="${namespaces.a}" xmlns:p="${namespaces.p}" xmlns:r="${namespaces.r}"${attributes}>${content}</${tag}>`;

/** Text as XML, without the characters that XML cannot hold. */
export const escape = (text: string): string =>
  escapeAttribute(text.toWellFormed().replace(/[^\P{Cc}\t\n]|[\uFFFE\uFFFF]/gu, ''));

/** Pixels as English Metric Units, and as hundredths of a point. */
export const emu = (pixels: number): number => Math.round(pixels * 9525);
export const centipoints = (pixels: number): number => Math.round(pixels * 75);

/** The largest value that the schema allows for each kind of number. */
export const most = {
  typeSize: 400_000,
  spacingPoints: 158_400,
  spacingPercent: 13_200_000,
  margin: 51_206_400,
  lineWidth: 20_116_800,
};

/** A number within the schema's range. PowerPoint asks to repair a file that has one outside it. */
export const clamp = (value: number, least: number, greatest: number): number =>
  Math.min(greatest, Math.max(least, value || 0));

/** Matches `https://[::1]`, the one place where a URI may have square brackets. */
const bracketedHost = /^[a-z][a-z\d+.-]*:\/\/\[[\da-f:.]+\]/i;
/** Matches the `%` of `%zz`, and each character that a URI has no place for. */
const notInUri = /%(?![\da-fA-F]{2})|[^\w%.~:/?@!$&'()*+,;=-]/gu;

/** An address as a valid URI. Browsers let more pass, such as a second `#`. */
export function toUri(address: string): string {
  const encode = (text: string): string => text.toWellFormed().replace(notInUri, encodeURIComponent);
  const host = bracketedHost.exec(address)?.[0] ?? '';
  const [path = '', ...fragment] = address.slice(host.length).split('#');
  return host + encode(path) + (fragment.length ? `#${encode(fragment.join('#'))}` : '');
}

export const place = ({ x, y, width, height }: Box, tag = 'a:xfrm'): string =>
  `<${tag}><a:off x="${emu(x)}" y="${emu(y)}"/><a:ext cx="${emu(Math.max(0, width))}" cy="${emu(Math.max(0, height))}"/></${tag}>`;

export const geometry = (name: string, adjustments = ''): string =>
  `<a:prstGeom prst="${name}"><a:avLst>${adjustments}</a:avLst></a:prstGeom>`;

export const rgb = ({ hex, alpha }: Colour): string =>
  alpha < 1
    ? `<a:srgbClr val="${hex}"><a:alpha val="${Math.round(alpha * 100_000)}"/></a:srgbClr>`
    : `<a:srgbClr val="${hex}"/>`;

export const fill = (colour: Colour | undefined): string =>
  colour ? `<a:solidFill>${rgb(colour)}</a:solidFill>` : '<a:noFill/>';

export const stroke = (line: Line | undefined, tag = 'a:ln'): string =>
  line
    ? `<${tag} w="${clamp(emu(line.width), 0, most.lineWidth)}" cap="flat">${fill(line.colour)}<a:prstDash val="${line.dashed ? 'dash' : 'solid'}"/></${tag}>`
    : `<${tag} w="0"><a:noFill/></${tag}>`;

export const shapeTree = (shapes: string): string =>
  `<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>${shapes}</p:spTree>`;

/** `kind` holds the attributes of a placeholder; without it, a shape that has text is a text box. */
export function shape(id: number, name: string, properties: string, text = '', kind = ''): string {
  const identity = kind
    ? `<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph ${kind}/></p:nvPr>`
    : `<p:cNvSpPr${text && ' txBox="1"'}/><p:nvPr/>`;
  const body = text && `<p:txBody>${text}</p:txBody>`;
  return `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="${name}"/>${identity}</p:nvSpPr><p:spPr>${properties}</p:spPr>${body}</p:sp>`;
}

/** The other parts and the addresses that one part refers to. */
export class Relationships {
  private readonly ids = new Map<string, string>();

  /** Returns the id by which the part names the target. */
  add(type: string, target: string): string {
    const address = type.includes(':') ? type : `${namespaces.r}/${type}`;
    const attributes = `Type="${address}" Target="${escape(target)}"${type === 'hyperlink' ? ' TargetMode="External"' : ''}`;
    if (!this.ids.has(attributes)) this.ids.set(attributes, `rId${this.ids.size + 1}`);
    return this.ids.get(attributes)!;
  }

  get isEmpty(): boolean {
    return !this.ids.size;
  }

  toString(): string {
    const entries = [...this.ids].map(([attributes, id]) => `<Relationship Id="${id}" ${attributes}/>`);
    return `${declaration}<Relationships xmlns="${namespaces.package}/relationships">${entries.join('')}</Relationships>`;
  }
}
