// Where the room listens, and which names it answers to. Nothing here touches the network.
import type { IncomingHttpHeaders } from 'node:http';
import { isIP, isIPv6 } from 'node:net';
import type { NetworkInterfaceInfo } from 'node:os';
import { UsageError } from '../problems/problem.ts';

export type Interfaces = NodeJS.Dict<Pick<NetworkInterfaceInfo, 'address' | 'family' | 'internal'>[]>;

export interface RoomOptions {
  room?: boolean;
  host?: string;
  publicUrl?: string;
}

export interface Location {
  /** The address to listen on. */
  host: string;
  /** The address that phones use, unless there is a public one. */
  shownHost: string;
  /** Its path ends in a slash. */
  publicUrl?: URL;
}

const loopback = '127.0.0.1';
const everyAddress = ['0.0.0.0', '::'];
/** Matches the names of the adapters of containers, virtual machines and VPNs, which no phone in the room can reach. */
const virtualAdapter = /^(docker|br-|veth|virbr|vmnet|vbox|utun|tun|tap|wg|tailscale|zt|ppp)|virtual|vmware|vpn/i;
const privateAddress = /^(10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.)/;
const wirelessAdapter = /^(wl|wi-?fi|en0$)/i;

export const isLoopback = (address: string): boolean => /^(::ffff:)?127\./.test(address) || address === '::1';

/** The address of this machine that phones are most likely to reach. It is never one that is open to the internet. */
export function defaultHost(interfaces: Interfaces): string | undefined {
  const candidates: { name: string; address: string }[] = [];
  for (const [name, addresses = []] of Object.entries(interfaces)) {
    if (virtualAdapter.test(name)) continue;
    for (const { address } of addresses) if (privateAddress.test(address)) candidates.push({ name, address });
  }
  const wireless = candidates.find(({ name }) => wirelessAdapter.test(name));
  return (wireless ?? candidates[0])?.address;
}

/** What the flags of `serve` or `dev` ask for. Without `--room`, that is nothing. */
export function locationOf({ room, host, publicUrl }: RoomOptions, interfaces: Interfaces): Location | undefined {
  if (!room) {
    if (host !== undefined) throw new UsageError('--host says where the room listens. Add --room, or leave it out.');
    if (publicUrl !== undefined)
      throw new UsageError("--public-url is the room's address. Add --room, or leave it out.");
    return undefined;
  }
  const url = publicUrl === undefined ? undefined : readPublicUrl(publicUrl);
  // A tunnel usually ends on this machine, and then nobody else needs to reach the port.
  const chosen = host === undefined ? (url ? loopback : defaultHost(interfaces)) : readHost(host, interfaces);
  if (!chosen)
    throw new UsageError(
      `This machine is on no local network. Join one or start a hotspot, or name one of its addresses with --host: ${listOf(interfaces)}.`,
    );
  const shownHost = everyAddress.includes(chosen) ? (defaultHost(interfaces) ?? loopback) : chosen;
  return { host: chosen, shownHost, publicUrl: url };
}

const addressesOf = (interfaces: Interfaces): string[] =>
  Object.values(interfaces).flatMap((addresses = []) => addresses.map(({ address }) => address));

const listOf = (interfaces: Interfaces): string =>
  addressesOf(interfaces)
    .filter((address) => !isIPv6(address))
    .join(', ');

function readHost(host: string, interfaces: Interfaces): string {
  if (host === 'localhost') return loopback;
  if ([loopback, ...everyAddress, ...addressesOf(interfaces)].includes(host)) return host;
  const advice = isIP(host) ? '' : ' For the name of a tunnel or proxy, use --public-url.';
  throw new UsageError(
    `--host "${host}" is not an address of this machine. Use one of: ${listOf(interfaces)}.${advice}`,
  );
}

function readPublicUrl(text: string): URL {
  const url = URL.parse(text);
  const isPlain = url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname;
  if (!isPlain || !/^[\w/.~%-]*$/.test(url.pathname))
    throw new UsageError(`--public-url "${text}" is not a plain web address. Write it like https://example.org/talk/.`);
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url;
}

export const hostAndPort = (host: string, port: number): string => `${isIPv6(host) ? `[${host}]` : host}:${port}`;

/**
 * Whether a request names this room, and comes from no other site's page. Any other host name may be an attacker's,
 * which has been made to resolve to this machine. A proxy may pass on the public name, or put in ours.
 */
export function isForRoom({ host = '', origin }: IncomingHttpHeaders, publicUrl: URL | undefined): boolean {
  const name = URL.parse(`http://${host}`)?.hostname ?? '';
  const isNumeric = isIP(name.replace(/^\[|\]$/g, '')) !== 0;
  if (!isNumeric && name !== 'localhost' && name !== publicUrl?.hostname) return false;
  return origin === undefined || origin === `http://${host}` || origin === publicUrl?.origin;
}
