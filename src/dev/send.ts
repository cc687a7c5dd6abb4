import { createReadStream, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { lookup } from 'mrmime';

export type Body = { file: string } | { bytes: Uint8Array };

/** One range of bytes: `bytes=0-99`, `bytes=100-` or, for the last ones, `bytes=-100`. */
const rangePattern = /^bytes=(?!-$)(\d*)-(\d*)$/;

/** The first and last byte that a request asks for. A header that makes no sense asks for no range. */
function rangeOf(header: string | undefined, size: number): { start: number; end: number } | undefined {
  const [, first, last] = rangePattern.exec(header ?? '') ?? [];
  if (first === undefined) return undefined;
  if (!first) return { start: Math.max(0, size - Number(last)), end: size - 1 };
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Number(first), end: Math.min(last ? Number(last) : size, size - 1) };
}

function sizeOf(body: Body): number | undefined {
  if ('bytes' in body) return body.bytes.length;
  try {
    const stats = statSync(body.file);
    return stats.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Answers with a file, or with the range of it that a video asks for as it seeks. `name` gives its type. Returns
 * false, and sends nothing, if there is no such file.
 */
export function send(
  request: IncomingMessage,
  response: ServerResponse,
  name: string,
  body: Body,
  cacheControl = 'no-cache',
): boolean {
  const size = sizeOf(body);
  if (size === undefined) return false;
  const range = rangeOf(request.headers.range, size);
  if (range && range.start >= size) {
    response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
    return true;
  }
  const { start, end } = range ?? { start: 0, end: size - 1 };
  const type = lookup(name) ?? 'application/octet-stream';
  response.writeHead(range ? 206 : 200, {
    'Content-Type': type === 'text/html' ? 'text/html; charset=utf-8' : type,
    'Content-Length': end - start + 1,
    'Accept-Ranges': 'bytes',
    'Cache-Control': cacheControl,
    ...(range && { 'Content-Range': `bytes ${start}-${end}/${size}` }),
  });
  if (request.method === 'HEAD' || !size) response.end();
  else if ('bytes' in body) response.end(body.bytes.subarray(start, end + 1));
  // A browser that seeks drops the connection, which is not an error.
  else pipeline(createReadStream(body.file, { start, end }), response, () => undefined);
  return true;
}
