// Lectern accepts some mistakes that Mermaid refuses, such as `A[f(x)]`, and sites rely on that. This folder reads only
// a diagram that Mermaid has refused, and writes it again in the plainest spelling. It needs no new syntax.
import { rewriteClasses } from './classes.ts';
import { rewriteEntities } from './entities.ts';
import { rewriteFlowchart } from './flowchart.ts';
import { rewriteSequence } from './sequence.ts';
import { type Statement, statementsOf } from './statements.ts';
import { rewriteStates } from './states.ts';

const rewriters = new Map<string, (statements: Statement[]) => string[]>([
  ['flowchart', rewriteFlowchart],
  ['graph', rewriteFlowchart],
  ['sequenceDiagram', rewriteSequence],
  ['classDiagram', rewriteClasses],
  ['stateDiagram', rewriteStates],
  ['erDiagram', rewriteEntities],
]);

/** Gives nothing for a kind that it does not read. Throws a `DiagramError` for a mistake that it cannot pass over. */
export function respell(source: string): string[] | undefined {
  const statements = statementsOf(source);
  const [kind = ''] = /^\w*/.exec(statements[0]?.text ?? '') ?? [];
  return rewriters.get(kind)?.(statements);
}
