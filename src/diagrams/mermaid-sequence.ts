import { Blocks, labelOf, renamer, type Rewritten, type Statement, unreadable } from './mermaid-statements.ts';

const message =
  /^([^:]*?[^\s:<-])\s*(?:\(\))?(?:<<|[/\\][|/\\])?(--?)(>>?|[x)]|[|/\\][/\\]|(?<=[|/\\]--?))(?:\(\))?\s*([+-]?)\s*([^\s:>][^:]*):(.*)$/;
/** What changes only the look of a diagram. */
const decoration = /^(activate|deactivate|destroy|links?|properties|details)\s/i;

export function rewriteSequence(statements: Statement[]): Rewritten {
  const [idOf, blocks] = [renamer(), new Blocks('end')];
  const participants = new Map<string, string>();
  const [lines, omitted]: [string[], Statement[]] = [[], []];
  const mention = (written: string, kind?: string, label?: string): string => {
    const id = idOf(written.trim());
    if (kind || !participants.has(id))
      participants.set(id, `${kind?.toLowerCase() ?? 'participant'} ${id} as ${labelOf(label ?? written)}`);
    return id;
  };
  let number: number | undefined;
  let step = 1;
  let messages = 0;

  const parts = statements.flatMap(({ text, line }) =>
    // Mermaid would end the statement at any semicolon, but one that ends a line of Java is better kept.
    text.split(/(?<![#&]\w+);(?=[^;:]*(?:->|-[x)])[^;:]*:|\s*end\b)/).map((part) => ({ text: part.trim(), line })),
  );
  for (const statement of parts) {
    const text = statement.text.replace(/^sequenceDiagram;?|(?<=^[^:]*);$/g, '').trim();
    let match;
    if (!text || decoration.test(text)) continue;
    if ((match = /^(?:create\s+)?(participant|actor)\s+(.+?)(?:@\{.*\})?(?:\s+as\s+(.+))?$/i.exec(text)))
      mention(match[2]!, match[1], match[3]);
    else if ((match = /^note\s+(left of|right of|over)\s+([^:]+):(.*)$/i.exec(text))) {
      const ids = match[2]!.split(',').map((each) => mention(each));
      // The renderer hangs a note below a message.
      if (messages) lines.push(`Note ${match[1]} ${ids.join(',')}: ${labelOf(match[3]!)}`);
      else omitted.push(statement);
    } else if ((match = /^autonumber(?:\s+(off|\d+)(?:\s+(\d+))?)?$/i.exec(text))) {
      [number, step] = [match[1] === 'off' ? undefined : Number(match[1] ?? 1), Number(match[2] ?? 1)];
    } else if ((match = /^(loop|alt|opt|par|critical|break|rect|box)(?:_over)?(?:\s+(.*))?$/i.exec(text))) {
      blocks.open.push(statement);
      if (!/^(rect|box)/i.test(text)) lines.push(`${match[1]!.toLowerCase()} ${match[2] ? labelOf(match[2]) : ''}`);
    } else if ((match = /^(?:else|and|option)(?:\s+(.*))?$/i.exec(text))) {
      lines.push(`else ${match[1] ? labelOf(match[1]) : ''}`);
    } else if (/^end$/i.test(text)) {
      if (!/^(rect|box)/i.test(blocks.close(statement).text)) lines.push('end');
    } else if (/^title[\s:]/i.test(text)) omitted.push(statement);
    else if ((match = message.exec(text.slice(0, 2000)))) {
      const [, from, stroke, head, activation, to, label] = match;
      const [a, b] = /[|/\\]$/.test(text.slice(0, text.indexOf(stroke!, from!.length))) ? [to, from] : [from, to];
      const arrow = stroke + (/^(>>?|[x)])$/.test(head!) ? head! : '>>');
      lines.push(
        `${mention(a!)}${arrow}${activation}${mention(b!)}: ${number === undefined ? '' : `${number}. `}${labelOf(label!)}`,
      );
      if (number !== undefined) number += step;
      messages++;
    } else throw unreadable(statement, 'A->>B: message');
  }
  blocks.finish();
  return { lines: ['sequenceDiagram', ...participants.values(), ...lines], omitted };
}
