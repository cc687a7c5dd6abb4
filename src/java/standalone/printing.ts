import type { JavaSettings } from '../../config/java.ts';
import type { Part } from '../program/parts.ts';
import type { Scope } from '../program/scope.ts';
import type { Token } from '../program/tokens.ts';
import type { Arrangement } from './arrange.ts';
import { mayPrint } from './hide-output.ts';
import { hasSilentResult } from './print-results.ts';
import { printTraceResult } from './print-trace-result.ts';

/** What it takes for a program to print just what the page shows. */
export interface Printing {
  /** Whether the snippet's `// ==>` values are printed. */
  results: boolean;
  callsShowValue: boolean;
  /** Whether the statements of the snippets that it continues may print. */
  hidesStatements: boolean;
  /** The fields and initializers of earlier snippets that may print. */
  hiddenMembers: Part[];
}

/** Also adds the edits that print a trace's result. */
export function planPrinting(
  scope: Scope,
  { body, members, types }: Arrangement,
  settings: JavaSettings,
  edits: Map<Token, string>,
): Printing {
  const isEarlier = (part: Part): boolean => part.snippet !== scope.snippet;
  const declarations = [...members, ...types];
  const earlier = body.filter(isEarlier);
  const runsAtStart = (part: Part): boolean => part.kind !== 'method' && part.kind !== 'type';
  const results = Boolean(settings.results) && body.some((part) => !isEarlier(part) && hasSilentResult(part));
  return {
    results,
    callsShowValue: printTraceResult(scope, body, types, edits) || results,
    // Only an output fence tells that a library prints.
    hidesStatements: earlier.some(({ snippet }) => snippet.output) || mayPrint(earlier, declarations),
    hiddenMembers: members.filter((part) => isEarlier(part) && runsAtStart(part) && mayPrint([part], declarations)),
  };
}
