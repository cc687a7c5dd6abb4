import { networkInterfaces } from 'node:os';
import { resolve } from 'node:path';
import { locationOf, type RoomOptions } from '../room/address.ts';
import type { Room } from '../room/room.ts';

/** The room that the flags ask for, if any. It does not listen yet. */
export async function roomFor(
  path: string | undefined,
  options: RoomOptions & { port?: number },
): Promise<Room | undefined> {
  const location = locationOf(options, options.room ? networkInterfaces() : {});
  if (!location) return undefined;
  const { Room } = await import('../room/room.ts');
  return new Room(location, resolve(path ?? '.'), options.port);
}
