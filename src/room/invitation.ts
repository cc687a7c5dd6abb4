// What the terminal says when a room opens.
import { renderUnicodeCompact } from 'uqr';
import { hostAndPort, isLoopback, type Location } from './address.ts';
import type { Seat } from './messages.ts';

interface OpenRoom extends Location {
  port: number;
  addresses: Record<Seat, string>;
  /** The port of the last start, if something else has it now. */
  takenPort?: number;
  isRemembered: boolean;
}

/** The characters draw the light squares. A terminal is told to show them white on black, whatever its own colours. */
function qrCode(address: string): string {
  const lines = renderUnicodeCompact(address, { border: 2 }).split('\n');
  const hasColours = process.stdout.isTTY && process.stdout.hasColors();
  return lines.map((line) => (hasColours ? `\u001B[97;40m${line}\u001B[0m` : line)).join('\n');
}

export function invitation({ host, port, publicUrl, addresses, takenPort, isRemembered }: OpenRoom): string {
  const lines = [
    '',
    `Remote: ${addresses.remote}`,
    'It turns the slides and shows your notes. Keep it to yourself.',
    qrCode(addresses.remote),
    '',
    `Audience: ${addresses.audience}`,
    'Open a presentation through the Site address, and press Q to put this code on the stage.',
    qrCode(addresses.audience),
    '',
  ];
  if (publicUrl) lines.push(`The room listens on ${hostAndPort(host, port)}. Point your tunnel or proxy there.`);
  else if (isLoopback(host)) lines.push(`No phone can reach ${host}. For a real talk, leave out --host.`);
  else lines.push('Phones must be on the same network as this machine. What they get is not encrypted.');
  if (takenPort) lines.push(`Port ${takenPort} is in use, so the addresses have changed. Phones must scan again.`);
  if (!isRemembered) lines.push("Lectern's cache folder cannot be written, so a restart will change the addresses.");
  return lines.join('\n');
}
