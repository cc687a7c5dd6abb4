import { nearMatch } from '../../problems/near-match.ts';
import { containerEnd, containerStart, wrapper } from '../containers.ts';
import { type Line, linesAt } from '../../input/lines.ts';
import type { Reading } from '../../input/importer.ts';
import { parseFence } from '../roles.ts';
import { literal } from '../tags.ts';

const own =
  'note tip caution danger info warning important details speaker article slides steps columns column tabs tab morph'.split(
    ' ',
  );
const foreign = new Map(
  Object.entries({
    success: ':::tip',
    hint: ':::tip',
    secondary: ':::note',
    attention: ':::caution',
    error: ':::danger',
    raw: wrapper,
    'v-pre': wrapper,
    center: wrapper,
    'code-tabs': ':::tabs',
  }),
);

/** Renames other tools' containers to ours. A slip for one of ours stays, to be reported as one. */
export function renameContainers(lines: Line[], reading: Reading): Line[] {
  let changed = false;
  const renamed = lines.map((line) => {
    const [, margin, colons, rest] = (line.role === 'text' && containerStart.exec(line.text)) || [];
    const [, space, name, label] = /^( *)([\w-]+)(.*)$/.exec(rest ?? '') ?? [];
    if (!name || name === 'code-group') return line;
    const title = space ? label!.replace(/\s*\{(open|no-title)\}\s*$/, '') : label!;
    let start = foreign.get(name);
    if (own.includes(name)) start = title === label ? undefined : `${colons} ${name}`;
    else if (!start && space && !nearMatch(name, own) && !/note|speak|present|priv|secret|hid/i.test(name)) {
      reading.notCarried(line.origin, `The look of the container "${name}"`, 'It is shown as a note.');
      start = ':::note';
    }
    if (!start) return line;
    changed = true;
    return { ...line, text: margin + start + (start === wrapper || start === ':::tabs' ? '' : title) };
  });
  return changed ? renamed : lines;
}

/** For each line directly inside a container, that container's name. */
export function containerNames(lines: Line[]): Map<Line, string> {
  const names = new Map<Line, string>();
  const open: string[] = [];
  for (const line of lines) {
    if (open.length) names.set(line, open.at(-1)!);
    if (line.role !== 'text') continue;
    const start = containerStart.exec(line.text);
    if (start) open.push(/[\w-]+/.exec(start[3]!)![0]);
    else if (containerEnd.test(line.text)) open.pop();
  }
  return names;
}

/** Makes tabs of a `code-group`, with a tab for each fence, and of VuePress's `@tab` lines. */
export function groupCode(lines: Line[]): Line[] {
  if (!lines.some(({ text, role }) => role === 'text' && /^[\s>]*(:::+ *code-group|@tab)/.test(text))) return lines;
  const names = containerNames(lines);
  let inTab = false;
  return lines.flatMap((line) => {
    const group = names.get(line);
    const margin = /^[ \t>]*/.exec(line.text)![0];
    if (line.role === 'text') {
      if (/^[\s>]*:::+ *code-group/.test(line.text)) return linesAt(line, `${margin}:::tabs`);
      const label = group === 'tabs' ? /^\s*@tab(?::active)? +([^#]*)/.exec(line.text)?.[1] : undefined;
      const ends = inTab && group === 'tabs' && (label !== undefined || containerEnd.test(line.text));
      if (ends || label) inTab = Boolean(label);
      return [
        ...linesAt(line, ...(ends ? [`${margin}:::`] : [])),
        ...(label ? linesAt(line, `${margin}:::tab[${label.trim()}]`) : [line]),
      ];
    }
    if (group !== 'code-group') return line;
    if (line.role === 'close') return [line, ...linesAt(line, `${margin}:::`)];
    if (line.role !== 'open') return line;
    const { prefix, marker, info } = parseFence(line.text)!;
    const title = /\[(.+)\]|title="([^"]*)"/.exec(info);
    const label = title?.[1] ?? title?.[2] ?? (/^[\w#+-]+/.exec(info)?.[0] || 'Code');
    const open = { ...line, text: prefix + marker + info.replace(title?.[0] ?? '', '').trim() };
    return [...linesAt(line, `${margin}:::tab[${literal(label)}]`), open];
  });
}
