import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { nearMatch } from '../problems/near-match.ts';

/** The name of a file, beside a missing one, that was probably meant. */
export function nearFile(missing: string): string | undefined {
  try {
    const name = basename(missing);
    return nearMatch(
      name,
      readdirSync(dirname(missing)).filter((other) => other !== name),
    );
  } catch {
    return undefined; // The folder is missing too.
  }
}
