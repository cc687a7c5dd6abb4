// Who may reach the endpoint. It runs code with the author's rights, so every test here fails closed.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const loopback = '127.0.0.1';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** A secret that is never written into a page. Unless a room keeps it for a restart, it ends with the command. */
export class Key {
  readonly text: string;

  constructor(text = randomBytes(24).toString('base64url')) {
    this.text = text;
  }

  /** Takes the same time however much of the guess is right. */
  matches(guess: unknown): boolean {
    return typeof guess === 'string' && timingSafeEqual(digest(guess), digest(this.text));
  }
}

/**
 * Whether a request comes from this machine and names the printed address. Another host name may be an attacker's,
 * which has been made to resolve to this machine.
 */
export function isToOwnAddress({ socket, headers }: IncomingMessage): boolean {
  if (socket.remoteAddress !== loopback || socket.localAddress !== loopback) return false;
  // A browser leaves out port 80.
  return headers.host === new URL(`http://${loopback}:${socket.localPort}`).host;
}

/** Whether a browser says that a page of another origin has sent the request. */
export function isFromOtherOrigin({ headers }: IncomingMessage): boolean {
  const { origin, host, 'sec-fetch-site': site } = headers;
  if (origin !== undefined && origin !== `http://${host}`) return true;
  return site !== undefined && site !== 'same-origin' && site !== 'none';
}
