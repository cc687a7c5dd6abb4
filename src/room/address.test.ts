import { expect, test } from 'vitest';
import { defaultHost, isForRoom, locationOf } from './address.ts';

const interfaces = (addresses: Record<string, string>) =>
  Object.fromEntries(Object.entries(addresses).map(([name, address]) => [name, [{ address }]]));
const laptop = interfaces({ lo: '127.0.0.1', docker0: '172.17.0.1', eth0: '10.0.0.5', wlp2s0: '192.168.1.20' });

test.each([
  [{ lo: '127.0.0.1', docker0: '172.17.0.1', eth0: '10.0.0.5', wlp2s0: '192.168.1.20' }, '192.168.1.20'],
  [{ utun3: '10.8.0.2', en5: '172.20.10.2' }, '172.20.10.2'],
  [{ 'vEthernet (WSL)': '172.28.0.1', 'VirtualBox Host-Only': '192.168.56.1', Ethernet: '10.1.2.3' }, '10.1.2.3'],
  [{ eth0: '203.0.113.7', wlan0: 'fe80::1', eth1: '172.32.0.1' }, undefined],
  [{ lo: '127.0.0.1' }, undefined],
])('the default address is a private one of a real adapter: %o', (addresses, expected) => {
  expect(defaultHost(interfaces(addresses))).toBe(expected);
});

test('the flags say where the room listens, and which address phones get', () => {
  const at = (flags) => locationOf({ room: true, ...flags }, laptop);
  expect(locationOf({}, laptop)).toBeUndefined();
  expect(at({})).toEqual({ host: '192.168.1.20', shownHost: '192.168.1.20' });
  expect(at({ host: '0.0.0.0' })).toEqual({ host: '0.0.0.0', shownHost: '192.168.1.20' });
  expect(at({ host: 'localhost' }).host).toBe('127.0.0.1');
  const { host, publicUrl } = at({ publicUrl: 'https://example.org/talk' });
  expect([host, publicUrl.href]).toEqual(['127.0.0.1', 'https://example.org/talk/']);
});

test.each([
  [{ host: '127.0.0.1' }, 'Add --room'],
  [{ publicUrl: 'https://example.org' }, 'Add --room'],
  [{ room: true, host: '10.9.9.9' }, 'Use one of: 127.0.0.1, 172.17.0.1, 10.0.0.5, 192.168.1.20.'],
  [{ room: true, host: 'talk.example.org' }, 'use --public-url'],
  [{ room: true, host: '' }, 'is not an address of this machine'],
  [{ room: true, publicUrl: 'example.org' }, 'Write it like https://'],
  [{ room: true, publicUrl: 'https://example.org/?a=1' }, 'not a plain web address'],
  [{ room: true, publicUrl: 'ftp://example.org/' }, 'not a plain web address'],
])('%o is refused with its fix', (flags, message) => {
  expect(() => locationOf(flags, laptop)).toThrow(message);
});

test('a machine on no local network is told what to do', () => {
  expect(() => locationOf({ room: true }, interfaces({ lo: '127.0.0.1' }))).toThrow('start a hotspot');
});

test.each([
  ['192.168.1.20:4322', undefined, true],
  ['[fd00::1]:4322', 'http://[fd00::1]:4322', true],
  ['example.org', 'https://example.org', true],
  ['127.0.0.1:4322', 'https://example.org', true],
  ['192.168.1.20:4322', 'http://192.168.1.20:8080', false],
  ['example.org', 'null', false],
  ['rebound.example:4322', 'http://rebound.example:4322', false],
  [undefined, undefined, false],
])('Host %s with Origin %s is for the room: %s', (host, origin, expected) => {
  expect(isForRoom({ host, origin }, new URL('https://example.org/talk/'))).toBe(expected);
});
