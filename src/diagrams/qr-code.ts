import { encode } from 'uqr';
import { escapeAttribute } from '../model/escape.ts';

/** The most bytes that a QR code holds at the level of error correction below. */
export const qrCapacity = 2331;

/** The dark squares of a QR code as an SVG path, and the side of the whole, with its border. Both count in squares. */
export function qrPathOf(content: string, border: number): { path: string; size: number } {
  const { size, data } = encode(content, { ecc: 'M', border });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return { path: squares.join(''), size };
}

/** The HTML of a QR code and its address. It is black on white in every theme, since some cameras read nothing else. */
export function qrCodeWithAddress(address: string): string {
  const { path, size } = qrPathOf(address, 4);
  const escaped = escapeAttribute(address);
  // A long address wraps after a slash of its path, rather than inside a word.
  const shown = escaped.replace(/(?<!\/)\/(?=[^/])/g, '/<wbr>');
  return (
    `<svg viewBox="0 0 ${size} ${size}" shape-rendering="crispEdges" aria-hidden="true">` +
    `<rect width="${size}" height="${size}" fill="#fff"/><path d="${path}" fill="#000"/></svg>` +
    `<a class="qr-address" dir="ltr" href="${escaped}">${shown}</a>`
  );
}
