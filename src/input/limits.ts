import type { Location, Problem } from '../problems/problem.ts';
import { problemAt } from './lines.ts';

/** Far above real use. docs/limits.md states each of them. */
export const limits = {
  /** Of one file, and of all that a document imports. */
  bytes: 10 * 2 ** 20,
  nesting: 100,
  slides: 5000,
  importDepth: 16,
  imports: 2000,
  yamlAliases: 100,
  /** Of a Mermaid diagram, whose layout takes more than proportional time. */
  diagramCharacters: 20_000,
  diagramEdges: 500,
  sassLoopTurns: 20_000,
};

/** A document has passed a limit, and no more work is spent on it. */
export class LimitError extends Error {
  readonly problem: Problem;

  constructor(at: Location, message: string, fix: string) {
    super(message);
    this.problem = problemAt(at, 'error', message, fix);
  }
}

/** Refuses a deck of too many slides. `locate` gives the place where a slide starts. */
export function checkSlideCount<Slide>(slides: Slide[], locate: (slide: Slide) => Location): void {
  const excess = slides[limits.slides];
  if (!excess) return;
  const message = `This deck has ${slides.length} slides; the limit is ${limits.slides}.`;
  throw new LimitError(locate(excess), message, 'Split it into several decks.');
}
