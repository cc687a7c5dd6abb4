import type { IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../problems/problem.ts';

export interface Answer {
  status: number;
  bytes: Buffer;
}

const attempts = 4;
const longestWaitSeconds = 30;
const isBusy = (status: number): boolean => [429, 502, 503, 504].includes(status);

/** Gets an address through the user's proxy, following redirects, and asks a busy server again. */
export async function httpGet(address: string, headers: Record<string, string>): Promise<Answer> {
  let url = new URL(address);
  const { origin } = url;
  try {
    for (let redirects = 0, attempt = 1; ;) {
      // The password is not for another server.
      const response = await request(url, url.origin === origin ? headers : {});
      const { statusCode: status = 0, headers: answered } = response;
      const bytes = await buffer(response);
      if (status >= 300 && status < 400 && answered.location && redirects++ < 10) url = new URL(answered.location, url);
      else if (!isBusy(status) || attempt === attempts) return { status, bytes };
      else {
        const asked = /^\d+$/.test(answered['retry-after'] ?? '') ? Number(answered['retry-after']) : undefined;
        await sleep(1000 * Math.min(longestWaitSeconds, asked ?? 2 ** (attempt - 2)));
        attempt++;
      }
    }
  } catch (error) {
    const reason = messageOf(error) || (error as NodeJS.ErrnoException).code;
    throw new Error(`could not download ${address}: ${reason}`, { cause: error });
  }
}

/** Unlike `fetch`, an agent can follow HTTP_PROXY, HTTPS_PROXY and NO_PROXY. */
async function request(url: URL, headers: Record<string, string>): Promise<IncomingMessage> {
  // Importing these takes 40 ms, which a build should not pay.
  const client = await (url.protocol === 'https:' ? import('node:https') : import('node:http'));
  const agent = new client.Agent({ proxyEnv: process.env });
  const options = { agent, headers: { 'user-agent': 'Lectern', ...headers }, signal: AbortSignal.timeout(120_000) };
  return new Promise((resolve, reject) => client.get(url, options, resolve).on('error', reject));
}
