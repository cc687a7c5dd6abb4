import { randomUUID } from 'node:crypto';
import { accessSync, constants, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { discard, rename } from '../../files/move.ts';
import { entryAt, filesIn } from '../../files/paths.ts';
import { pruneCache } from '../../files/prune-cache.ts';
import { stateOf } from '../../files/write-file.ts';
import { cacheFolder } from '../../installation.ts';
import { UsageError } from '../../problems/problem.ts';
import { hash, ResultCache } from '../../snippets/cache.ts';

/** The file in a class folder that holds a hash of all the others. */
const sealName = '.seal';

/** Results and class folders by key. One that is damaged counts as missing, and several commands can share them. */
export class Cache extends ResultCache {
  readonly root = cacheFolder('java');

  /** Where the user's cache cannot be written, `fallback` serves for this run. */
  constructor(jdkIdentity: string, fallback: string) {
    super('java', jdkIdentity);
    try {
      mkdirSync(join(this.root, 'classes'), { recursive: true });
      accessSync(join(this.root, 'classes'), constants.W_OK);
    } catch {
      this.root = fallback;
    }
    pruneCache(join(this.root, 'classes'));
  }

  /** The folder of that name, which `fill` makes unless it is there and whole. */
  async folder(name: string, fill: (folder: string) => Promise<void>): Promise<string> {
    const folder = join(this.root, 'classes', hash(sealName, name));
    if (isWhole(folder)) {
      markAsUsed(folder);
      return folder;
    }
    const draft = `${folder}.${randomUUID()}`;
    mkdirSync(draft, { recursive: true });
    try {
      await fill(draft);
      writeFileSync(join(draft, sealName), sealOf(draft));
      // Another command may have made it meanwhile, and be using it.
      if (entryAt(folder) && !isWhole(folder)) discard(folder);
      if (!entryAt(folder)) rename(draft, folder);
    } catch (error) {
      if (!isWhole(folder)) throw error;
    } finally {
      discard(draft);
    }
    if (!isWhole(folder))
      throw new UsageError(`The cache in ${folder} is damaged and cannot be replaced. Delete that folder.`);
    return folder;
  }
}

function sealOf(folder: string): string {
  const files = filesIn(folder).filter((path) => path !== sealName && !path.endsWith('.DS_Store'));
  return hash(...files.map((path) => [path, stateOf(join(folder, path))]));
}

function isWhole(folder: string): boolean {
  try {
    return readFileSync(join(folder, sealName), 'utf8') === sealOf(folder);
  } catch {
    return false;
  }
}

/** Pruning goes by a folder's time. */
function markAsUsed(folder: string): void {
  try {
    utimesSync(folder, new Date(), new Date());
  } catch {
    // It belongs to another user, and is made again once it has been pruned.
  }
}
