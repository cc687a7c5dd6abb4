import { qrCodeWithAddress } from '../diagrams/qr-code.ts';
import { referenceMark } from '../model/document.ts';
import type { Directive } from '../model/parsed.ts';
import type { Terms } from '../model/term.ts';
import { type Content, element, hasClass } from '../model/tree.ts';
import type { Context } from '../parse/context.ts';
import { reportUnknownAttributes, withoutEscapes } from './attributes.ts';
import type { ConstructType } from './construct.ts';

const attributes: Terms = {
  url: { description: 'An address, or the path of a document. Without it, the page of this document.', takes: 'word' },
  optional: { description: 'Leaves the code out with no warning, while the site has no address.' },
};

/** More bytes make squares that are too small for a camera in the room. */
const longestAddress = 500;
/** Matches the start of an address that lacks only its `https://`. */
const bareHost = /^(www\.|[\w.-]+\.(com|org|net|io|dev)(\/|$))/i;

/** `::qr[Caption]{url=…}`: a QR code, with its address in text. */
export const qr: ConstructType = {
  directives: { qr: { description: 'A QR code, with its address in text.', isLeaf: true, attributes } },
  yieldsToPlugins: true,
  build(node, context) {
    reportUnknownAttributes(node, attributes, context);
    const code = codeOf(node, context);
    if (!code) return [];
    const caption = node.label.length ? [element('figcaption', {}, node.label)] : [];
    return element('figure', { className: ['lectern-qr'] }, [...caption, code]);
  },
  owns: (node) => hasClass(node, 'lectern-qr'),
  height: (node) => (node.children.length > 1 ? 500 : 450),
  divide: (node) => [node],
};

function codeOf(node: Directive, context: Context): Content | undefined {
  const url = withoutEscapes(node.attributes.url ?? '').trim();
  const refuse = (message: string, fix: string): undefined => void context.report(node, 'error', message, fix, 'url');
  if (!url && 'url' in node.attributes)
    return refuse('The "url" of ::qr is empty.', 'Write an address, or remove "url" for the page of this document.');
  if (Buffer.byteLength(url) > longestAddress)
    return refuse('This address is too long for a QR code.', `Use one of at most ${longestAddress} bytes.`);
  if (bareHost.test(url)) return refuse(`"${url}" is not a complete address.`, `Write "https://${url}".`);
  if (/^(javascript|data|vbscript):/i.test(url))
    return refuse('A QR code cannot lead to a script or to data.', 'Write an address that starts with "https://".');
  if (URL.canParse(url)) return { type: 'markup', html: qrCodeWithAddress(url), text: url };
  if (url.includes('//')) return refuse(`"${url}" is not an address.`, 'Write it like "https://example.org/talk".');

  // Only the site knows where its pages are, so site/link.ts draws this code.
  const qrCode = 'optional' in node.attributes ? 'optional' : 'required';
  const count = context.references.push({ kind: 'link', url, location: context.locate(node), qrCode });
  return { type: 'markup', html: referenceMark(count - 1), text: '' };
}
