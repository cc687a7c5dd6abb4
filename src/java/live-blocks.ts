// Which code blocks readers can edit and run, and their ids. The build marks them, and the runner finds them again.
import { createHash } from 'node:crypto';
import { relative, sep } from 'node:path';
import type { JavaSettings } from '../config/java.ts';
import type { Snippet } from '../model/snippet.ts';
import { isSkipped } from '../snippets/findings.ts';
import type { JavaDocument } from './check-document.ts';
import { isExcerpt } from './excerpt.ts';
import { type Scope, scopesOf } from './program/scope.ts';
import { isOffered } from './standalone/offered.ts';

const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** The `document` of a `BlockAddress`. `root` is the project's. */
export function liveDocumentId(file: string, root: string): string {
  return shortHash(relative(root, file).replaceAll(sep, '/'));
}

/** The id of each live block of a document, by the index of its snippet. */
export function liveBlocks({ snippets, settings }: JavaDocument): Map<number, string> {
  const blocks = new Map<number, string>();
  if (!settings.live && !snippets.some(({ options }) => options.live)) return blocks;

  const compiled = snippets.filter((snippet) => !isSkipped(snippet) && !isExcerpt(snippet, settings));
  const timesSeen = new Map<string, number>();
  for (const scope of scopesOf(compiled)) {
    if (!isLive(scope, settings)) continue;
    // Starters are often alike, and a reader's answer has to stay with its exercise when they are moved.
    const { code, exercise } = scope.snippet;
    const hash = shortHash(code + (exercise?.id ?? ''));
    const count = (timesSeen.get(hash) ?? 0) + 1;
    timesSeen.set(hash, count);
    blocks.set(snippets.indexOf(scope.snippet), count === 1 ? hash : `${hash}-${count}`);
  }
  return blocks;
}

/** A fence's own `live` decides. Under `java.live`, it is a snippet that `check` runs, or one that prints something. */
function isLive(scope: Scope, settings: JavaSettings): boolean {
  const { snippet } = scope;
  if (!isPublic(snippet)) return false;
  return snippet.options.live ?? (Boolean(settings.live) && isOffered(scope, settings));
}

const isPublic = ({ options, isPrivate }: Snippet): boolean => !options.hidden && !isPrivate;
