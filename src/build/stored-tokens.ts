// Loading a grammar takes longer than compiling a document, and most edits leave its code blocks alone.
import { recentTokens, type Token } from '../code/highlight.ts';
import { Cache } from '../files/cache.ts';

const key = 'recent';
const mostListings = 300;

/** Runs `compile` with the code blocks that the last runs on a main thread highlighted, and stores its own for the next. */
export async function withStoredTokens(compile: () => Promise<void>): Promise<void> {
  const cache = new Cache('tokens');
  const stored = JSON.parse(cache.read(key)?.toString() ?? '[]') as [string, Token[][]][];
  for (const [listing, tokens] of stored) recentTokens.set(listing, tokens);
  await compile();
  cache.write(key, Buffer.from(JSON.stringify([...recentTokens].slice(-mostListings))));
}
