import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readMarker } from '../files/marker.ts';
import { publishFolder, recoverFolder } from '../files/publish-folder.ts';
import type { Displaced } from '../files/user-entries.ts';
import { displayPath } from '../problems/print.ts';
import { UsageError } from '../problems/problem.ts';
import { isInside } from '../input/project-files.ts';

/** A folder with no more than these counts as empty, as a fresh git worktree is. */
const housekeeping = new Set(['.git', '.gitattributes', '.gitignore', '.gitkeep', '.DS_Store']);

export const refusal = (out: string, reason: string): UsageError =>
  new UsageError(`The output folder ${displayPath(out)} ${reason}. Choose another with --out.`);

/**
 * Restores an output folder that a killed run left, and refuses one in which anything of the user's could be lost.
 * `inputs` are folders that it must not hold.
 */
export function prepareOutput(out: string, inputs: string[]): void {
  if (inputs.some((input) => isInside(out, input))) throw refusal(out, 'contains the content');
  if (!existsSync(out)) return tellOf(recoverFolder(out), out);
  if (!statSync(out).isDirectory()) throw refusal(out, 'is a file');
  if (!readMarker(out) && readdirSync(out).some((name) => !housekeeping.has(name)))
    throw refusal(out, 'is not empty, and Lectern did not write it');
}

/** Puts a finished folder in the place of `out`. */
export function publish(finished: string, out: string, base?: string, keepsSpare?: boolean): void {
  tellOf(publishFolder(finished, out, base, keepsSpare), out);
}

function tellOf(displaced: Displaced[], out: string): void {
  for (const { from, to } of displaced)
    console.error(
      `The output has its own ${displayPath(join(out, from))}, so yours is kept as ${displayPath(join(out, to))}.`,
    );
}
