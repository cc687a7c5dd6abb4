// The shortcode of the extension `qrcode`, drawn when the site is built.
import type { Element } from 'hast';
import { qrCapacity, qrPathOf } from '../../diagrams/qr-code.ts';
import { element } from '../../model/tree.ts';
import { readAttributes } from '../../parse/tags.ts';

/** The picture for `ADDRESS width=200 colorDark=…`. There is none if the text is missing or too long. */
export function qrCodeOf(typed: string): Element | undefined {
  const [, , quoted, bare, rest = ''] = /^(?:(["'])(.*?)\1|(\S+))(.*)$/.exec(typed) ?? [];
  const content = quoted ?? bare;
  if (!content || Buffer.byteLength(content) > qrCapacity) return undefined;
  const options = new Map([...readAttributes(rest).attributes].map(([name, value]) => [name.toLowerCase(), value]));
  const { size, path } = qrPathOf(content, 2);
  const side = options.get('width') ?? options.get('height') ?? 128;
  const frame = { viewBox: `0 0 ${size} ${size}`, width: side, height: side, shapeRendering: 'crispEdges' };
  return element('svg', { className: ['qrcode'], role: 'img', ariaLabel: content, ...frame }, [
    element('rect', { width: size, height: size, fill: options.get('colorlight') ?? '#fff' }),
    element('path', { d: path, fill: options.get('colordark') ?? '#000' }),
  ]);
}
