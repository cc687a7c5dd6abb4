import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';

const changingCalls = 'chmod chown cp mkdir rename rm rmdir writeFile'.split(' ').map((name) => `${name}Sync`);

export const systemError = (code: string) => Object.assign(new Error(`${code}: made by the test`), { code });

/** Does `work`, and calls `before` ahead of each call that changes the disk. Returns what `work` threw. */
export function intercepted(before: (name: string, args: unknown[]) => void, work: () => unknown) {
  const originals = Object.fromEntries(changingCalls.map((name) => [name, fs[name]]));
  let isNested = false;
  for (const name of changingCalls)
    fs[name] = (...args) => {
      if (isNested) return originals[name](...args);
      isNested = true;
      try {
        before(name, args);
        return originals[name](...args);
      } finally {
        isNested = false;
      }
    };
  syncBuiltinESMExports();
  try {
    return void work();
  } catch (error) {
    return error;
  } finally {
    Object.assign(fs, originals);
    syncBuiltinESMExports();
  }
}

/**
 * Does `work` with a fault at its change number `step`, which is left half done if it writes or deletes. After a
 * `failure` the disk works again. After a `kill` nothing more reaches it, as if the process were gone.
 */
export function withFault(kind: 'failure' | 'kill', step: number, work: () => unknown, also = (...call) => void call) {
  let count = 0;
  const error = intercepted((name, args) => {
    also(name, args);
    const [path, content] = args;
    if (++count === step && name === 'writeFileSync') fs.writeFileSync(path, content.slice(0, content.length / 2));
    if (count === step && name === 'rmSync' && fs.statSync(path, { throwIfNoEntry: false })?.isDirectory())
      for (const first of fs.readdirSync(path).sort().slice(0, 1)) fs.rmSync(join(path, first), { recursive: true });
    if (count === step || (kind === 'kill' && count > step)) throw systemError('ENOSPC');
  }, work);
  return { error, wasReached: count >= step };
}
