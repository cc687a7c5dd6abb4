// The Mermaid renderer passes over what it cannot read, so a typo would silently lose part of a diagram.
import { DiagramError } from './drawing.ts';

export interface Statement {
  text: string;
  line: number;
}

/** A diagram's statements, without its front matter and comments. */
export function statementsOf(source: string): Statement[] {
  const blank = (text: string): string => text.replace(/[^\n]/g, '');
  const bare = source.replace(/^\s*---\n.*?\n---|%%\{.*?\}%%/gs, blank).replace(/^\s*%%.*/gm, blank);
  const separated = /^\s*(graph|flowchart)/.test(bare);
  return bare
    .split('\n')
    .flatMap((text, index) => {
      const parts = separated ? text.match(/(?:"[^"]*"|\[[^\]]*\]|\([^)]*\)|\|[^|]*\||[^;])+/g) : [text];
      return (parts ?? []).map((part) => ({ text: part.trim(), line: index + 1 }));
    })
    .filter(({ text }) => text);
}

const node = String.raw`[\p{L}\d_.-]+?(?:\0)?(?::::[\w-]+)?`;
const nodes = String.raw`${node}(?:\s*&\s*${node})*`;
const link = String.raw`(?:[<ox]?(?:--|==|-\.)\s[^\0]+?\s(?:-{2,}|={2,}|\.-+)[>ox]?|[<ox]?(?:-{2,}|={2,}|-\.+-|~{3,})[>ox]?)(?:\s*\|[^|]*\|)?`;
const firstLink = new RegExp(String.raw`^${nodes}\s*(?:$|${link}\s*(?=\S))`, 'u');

const forms: Record<string, { keywords: RegExp; blocks: RegExp; accepts: (text: string) => boolean; example: string }> =
  {
    flowchart: {
      keywords: /^(direction|classDef|class|style|linkStyle|click)\s/,
      blocks: /^subgraph\b/,
      accepts(text) {
        let rest = withoutShapes(text);
        for (let step; rest && (step = firstLink.exec(rest));) rest = rest.slice(step[0].length);
        return !rest && !/[-=.]>?$/.test(text);
      },
      example: 'A[Label] --> B, with each bracket closed and a node at both ends of an arrow',
    },
    sequenceDiagram: {
      keywords:
        /^(participant|actor|note|activate|deactivate|autonumber|title|else|and|option|create|destroy|links?)\b/i,
      blocks: /^(loop|alt|opt|par|critical|break|rect|box)\b/,
      accepts: (text) => /^[^:]*[^\s:-]\s*(<<)?--?(>>?|[x)])\s*[+-]?\s*[^\s:>][^:]*:/.test(text),
      example: 'A->>B: message',
    },
  };

/** Puts a NUL in the place of each node's brackets and label. */
function withoutShapes(text: string): string {
  return text
    .replace(/"[^"]*"/g, 'text')
    .replace(/\|[^|[\]]*\|/g, '|text|')
    .replace(/\(*\[+[^[\]]*\]+\)*|\(+[^()]*\)+|@?\{+[^{}]*\}+|(?<=\w)>[^[\]]*\]/g, '\0');
}

export function checkStatements(type: string, statements: Statement[]): void {
  const form = forms[type];
  const open: Statement[] = [];
  for (const statement of statements) {
    const { text, line } = statement;
    if (form ? form.blocks.test(text) : text.endsWith('{')) open.push(statement);
    else if (text === (form ? 'end' : '}')) {
      if (!open.pop()) throw new DiagramError(`This "${text}" closes nothing in the diagram.`, line, 'Remove it.');
    } else if (
      form ? !form.keywords.test(text) && !form.accepts(text.slice(0, 1000)) : /(--|\.\.)[|>*o]*>$/.test(text)
    ) {
      const fix = form ? `Write it like ${form.example}.` : 'Name what the arrow points to.';
      throw new DiagramError(`This line of the Mermaid diagram cannot be read: ${text.slice(0, 60)}`, line, fix);
    }
  }
  const [unclosed] = open;
  if (unclosed)
    throw new DiagramError(
      'This block of the diagram is never closed.',
      unclosed.line,
      `End it with "${form ? 'end' : '}'}".`,
    );
}
