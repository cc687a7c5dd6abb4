import { count } from '../problems/print.ts';
import { type Change, unitOf } from './model.ts';

/** Such as "2 slides and 1 section differ from main." */
export function headline(changes: Change[], against: string): string {
  const parts = Object.entries(Object.groupBy(changes, ({ type }) => type))
    .sort()
    .reverse();
  const counted = parts.map(([type, all]) => count(all.length, type)).join(' and ');
  return changes.length
    ? `${counted} ${changes.length === 1 ? 'differs' : 'differ'} from ${against}.`
    : `No changes against ${against}.`;
}

/** The changes of each document, under its name. */
export function byDocument(changes: Change[]): [string, Change[]][] {
  return [...Map.groupBy(changes, ({ path, oldPath }) => (oldPath ? `${path} (was ${oldPath})` : path))];
}

const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ').replaceAll('##[', '##\u200B[');

export function listAsText(changes: Change[], against: string): string {
  const width = changes.reduce((most, { kinds }) => Math.max(most, kinds.join(', ').length), 0);
  const lines = byDocument(changes).flatMap(([name, all]) => [
    name.replace(/^\s*::/, './$&'),
    ...all.map((change) => {
      const { id, title } = unitOf(change);
      const cells = [change.kinds.join(', ').padEnd(width), change.type.padEnd(7), `#${id}`, title];
      return `  ${[...cells, change.remark && `(${change.remark})`].filter(Boolean).join('  ')}`;
    }),
    '',
  ]);
  return [...lines, headline(changes, against)].map(oneLine).join('\n');
}

/** For the summary of a GitHub job. An author's words stand in code spans, where nothing becomes a link or a mention. */
export function listAsMarkdown(changes: Change[], against: string): string {
  const code = (text: string): string => {
    const ticks = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length)) + 1);
    return text && `${ticks} ${oneLine(text)} ${ticks}`.replace(/^` ([^`]*) `$/, '`$1`');
  };
  const lists = byDocument(changes).map(([name, all]) => {
    const items = all.map((change) => {
      const { id, title } = unitOf(change);
      const remark = change.remark && `(${/^[\w ,]+$/.test(change.remark) ? change.remark : code(change.remark)})`;
      return [`- **${change.kinds.join(', ')}** ${change.type}`, code(`#${id}`), code(title), remark]
        .filter(Boolean)
        .join(' ');
    });
    return `### ${code(name)}\n\n${items.join('\n')}\n\n`;
  });
  return `## Slides and sections\n\n${headline(changes, code(against))}\n\n${lists.join('')}`;
}
