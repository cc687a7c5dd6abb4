// What a room keeps for the next start of the same command, so that its addresses stay the same.
import { hash, randomBytes, randomInt } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { cacheFolder } from '../installation.ts';

const secret = z.string().regex(/^[\w-]{10,}$/);
const port = z.number().int().min(1).max(65535).optional();
const stored = z.object({ key: secret, remote: secret, audience: secret, sitePort: port, roomPort: port });

export type Memory = z.infer<typeof stored>;

/** Milliseconds. The audience of last week's talk must not find today's. */
const lifetime = 24 * 60 * 60 * 1000;

/** `target` is the file or folder that is served. */
export function memoryFile(target: string, askedPort: number | undefined): string {
  return join(cacheFolder('rooms'), `${hash('sha256', `${target}\n${askedPort}`).slice(0, 32)}.json`);
}

/** People may have to type it, so it has no characters that look alike. */
function typableSecret(): string {
  const characters = 'abcdefghjkmnpqrstuvwxyz23456789';
  return Array.from({ length: 10 }, () => characters.charAt(randomInt(characters.length))).join('');
}

/** What the file holds, or else new secrets. */
export function recallRoom(file: string): Memory {
  try {
    if (Date.now() - statSync(file).mtimeMs < lifetime) return stored.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    // There was no such room, or its file is damaged.
  }
  return {
    key: randomBytes(24).toString('base64url'),
    remote: randomBytes(18).toString('base64url'),
    audience: typableSecret(),
  };
}

/** Only this user can read the file. Returns whether it could be written. */
export function rememberRoom(file: string, memory: Memory): boolean {
  const unfinished = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    writeFileSync(unfinished, JSON.stringify(memory), { mode: 0o600 });
    renameSync(unfinished, file);
    return true;
  } catch {
    return false;
  }
}
