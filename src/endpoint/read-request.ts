import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import type { RunRequest } from '../model/live.ts';

const mostKilobytes = 256;

/** A request that is not served, with its HTTP status. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

const runRequest: z.ZodType<RunRequest> = z.object({
  document: z.string(),
  block: z.string(),
  code: z.string(),
  edits: z.record(z.string(), z.string()).optional(),
  check: z.boolean().optional(),
  view: z.enum(['page', 'slides']).optional(),
});

/** The run that a request's body asks for. Throws a `Refusal` if the body is too large, or is no such thing. */
export async function readRunRequest(request: IncomingMessage): Promise<RunRequest> {
  const body = await readBody(request);
  try {
    return runRequest.parse(JSON.parse(body));
  } catch {
    throw new Refusal(400, 'The body must be JSON with a document, a block and its code.');
  }
}

function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  return new Promise((resolve, reject) => {
    // What comes after the limit is read and dropped. A browser that is still sending would not see the refusal.
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= mostKilobytes * 1024) chunks.push(chunk);
      else reject(new Refusal(413, `The code of a run must not be larger than ${mostKilobytes} kB.`));
    });
    request.on('end', () => resolve(Buffer.concat(chunks).toString()));
    request.on('error', reject);
  });
}
