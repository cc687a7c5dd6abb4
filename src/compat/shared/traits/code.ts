import type { CodeLine } from '../../../model/listing.ts';

/** The names that MkDocs, VitePress, Jekyll and others have for the options of a fence. */
export const fenceAliases = {
  filename: 'title',
  highlight: 'mark',
  hl_lines: 'mark',
  linenums: 'showLineNumbers',
  linenos: 'showLineNumbers',
  'line-numbers': 'showLineNumbers',
};

/** Matches a line that is only a comment such as `// highlight-next-line`, in any language. */
const magicComment = /^\s*(?:\/\/|\{?\/\*|<!--|#|--|;+|%+) *highlight-(next-line|start|end) *(?:\*\/\}?|-->)?\s*$/;

/** How many lines each comment highlights. */
const reach: Record<string, number> = { 'next-line': 1, start: Infinity, end: 0 };

/** Takes Docusaurus's `highlight-…` comments out of code, and marks the lines that they mean. */
export function withMagicComments(lines: CodeLine[]): CodeLine[] {
  const kept: CodeLine[] = [];
  let left = 0;
  for (const line of lines) {
    const command = line.text.includes('highlight-') ? magicComment.exec(line.text)?.[1] : undefined;
    if (command) {
      left = reach[command] ?? 0;
      continue;
    }
    kept.push(left > 0 ? { ...line, marks: [...line.marks, 'highlighted'] } : line);
    left--;
  }
  return kept;
}
