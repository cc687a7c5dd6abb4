import type { Block } from '../../code/block.ts';
import { attributesOf } from '../../code/fence-options.ts';
import type { FenceOptionTerm, Terms } from '../../model/term.ts';
import { nearMatch } from '../../problems/near-match.ts';

const languages = ['java'];

export const roleOptions = {
  starter: { description: 'In an exercise, the code that the reader starts from.', languages },
  test: { description: 'In an exercise, statements that run after the answer. They are not shown.', languages },
  wrong: { description: 'In an exercise, a likely wrong answer that must not pass. It is never published.', languages },
} satisfies Terms<FenceOptionTerm>;

/** What a fence is to its exercise. */
export type Role = keyof typeof roleOptions;

const roles = Object.keys(roleOptions) as Role[];

/** The words of a fence that have no value, in lower case. The first word counts, as the language may be missing. */
function wordsOf({ options }: Block): string[] {
  const bare = Object.entries(attributesOf(options)).filter(([, value]) => value === '' || value === 'true');
  return [options.language, ...bare.map(([word]) => word.toLowerCase())];
}

/** The roles that a fence names. */
export function rolesOf(block: Block): Role[] {
  const words = wordsOf(block);
  return roles.filter((role) => words.includes(role));
}

/** A word after the language of a Java fence that is nearly a role, as `wrnog` is. */
export function misspeltRole(block: Block): { word: string; role: string } | undefined {
  if (block.options.language !== 'java') return undefined;
  for (const word of wordsOf(block)) {
    const role = nearMatch(word, roles, 1);
    if (role && role !== word) return { word, role };
  }
  return undefined;
}
