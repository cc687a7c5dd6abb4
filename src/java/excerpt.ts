import type { JavaSettings } from '../config/java.ts';
import { isInside } from '../input/project-files.ts';
import type { Snippet } from '../model/snippet.ts';

/** Lines of a shared class that claim nothing more are compiled with their file: alone, they may make no sense. */
export function isExcerpt({ lines, options, output, trace, quiz }: Snippet, { sources }: JavaSettings): boolean {
  const file = lines[0]?.file;
  const claims = [output, trace, quiz, options.fails, options.throws, options.release];
  if (!file?.endsWith('.java') || claims.some((claim) => claim !== undefined)) return false;
  return sources.some((folder) => isInside(folder, file));
}
