import { serialize } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { close } from 'pagefind';
import { messageOf } from '../problems/problem.ts';
import { buildPart } from '../search/build-index.ts';
import type { Part } from '../search/parts.ts';
import { PagefindProcess } from './pagefind-process.ts';

/** An index, the reason why there is none, or the id of Pagefind's process for as long as that runs. */
export type Answer = { bytes: Uint8Array } | { failure: string } | { pid: number | undefined };

const send = (answer: Answer): void => parentPort!.postMessage(answer);
const pagefind = new PagefindProcess((pid) => send({ pid }));

// Parts are answered in the order in which they came, and `null` says that there are no more.
let last = Promise.resolve();
parentPort!.on('message', (part: Part | null) => {
  last = last.then(async () => {
    if (!part) return close().then(() => parentPort!.close());
    try {
      send({ bytes: serialize(await pagefind.watch(() => buildPart(part))) });
    } catch (error) {
      send({ failure: messageOf(error) });
    }
  });
});
