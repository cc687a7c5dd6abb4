import { serialize } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { close } from 'pagefind';
import { buildIndex } from '../search/build-index.ts';
import type { Part } from '../search/parts.ts';

export type Answer = { bytes: Uint8Array } | { error: unknown };

// Parts are answered in the order in which they came, and `null` says that there are no more.
let last = Promise.resolve();
parentPort!.on('message', (part: Part | null) => {
  last = last.then(async () => {
    if (!part) return close().then(() => parentPort!.close());
    try {
      parentPort!.postMessage({ bytes: serialize(await buildIndex(part)) } satisfies Answer);
    } catch (error) {
      parentPort!.postMessage({ error } satisfies Answer);
    }
  });
});
