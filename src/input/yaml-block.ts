import { isMap, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { type Line, locateIn } from '../model/line.ts';
import { type Location, messageOf, type Problem } from '../problems/problem.ts';
import { limits } from './limits.ts';
import { problemAt } from './lines.ts';

/** Settings as they were typed. Every scalar is a string, so that `title: 1.10` keeps its last digit. */
export interface Settings {
  data: Record<string, unknown>;
  /** The same with numbers, booleans and null, as Astro would give them to the site's own code. */
  values: Record<string, unknown>;
  /** The place of each key; nested ones are named like `java.release`. */
  places: Map<string, Location>;
  problems: Problem[];
  /** The lines of a block whose syntax is not valid. */
  invalidLines?: Line[];
}

export const noSettings = (): Settings => ({ data: {}, values: {}, places: new Map(), problems: [] });

export function parseYaml(lines: Line[]): Settings {
  const settings = noSettings();
  if (!lines.length) return settings;
  const lineCounter = new LineCounter();
  const source = lines.map((line, index) => repairLine(line.text, lines[index + 1]?.text ?? '')).join('\n');
  const document = parseDocument(source, { schema: 'failsafe', lineCounter, uniqueKeys: false, prettyErrors: false });
  const placeOf = (offset: number): Location => {
    const { line, col } = lineCounter.linePos(offset);
    return locateIn(lines[Math.min(Math.max(line, 1), lines.length) - 1]!, Math.max(0, col - 1));
  };
  const fail = (offset: number, reason: string, fix: string): Settings => {
    settings.problems.push(problemAt(placeOf(offset), 'error', `The front matter is not valid YAML: ${reason}`, fix));
    return settings;
  };

  const [error] = document.errors;
  if (error) {
    settings.invalidLines = lines;
    const reason = `${error.message.slice(0, 200)}.`;
    const unclosed = unclosedValue(source, error.pos[0]);
    if (unclosed !== undefined) {
      const opener = source.charAt(unclosed);
      return fail(unclosed, reason, `This value starts with ${opener}, so end it with ${closers[opener]}.`);
    }
    const fix =
      'Write each setting as "key: value", close every quote and bracket, and quote text that contains symbols.';
    return fail(error.pos[0], reason, fix);
  }
  if (!document.contents) return settings;
  if (!isMap(document.contents)) return fail(0, 'it contains no settings.', 'Write each setting as "key: value".');

  const record = (node: unknown, path: string, depth: number): void => {
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (!isScalar(key)) continue;
      const [name, place] = [path + String(key.value), placeOf(key.range?.[0] ?? 0)];
      if (!depth && settings.places.has(name)) {
        settings.problems.push(
          problemAt(place, 'warning', `"${name}" is set twice; the last value is used.`, 'Remove one.'),
        );
      }
      settings.places.set(name, place);
      if (!depth && !isSeq(value)) record(value, `${name}.`, 1);
    }
  };
  record(document.contents, '', 0);

  const aliases: number[] = [];
  try {
    visit(document, { Alias: (_, node) => void aliases.push(node.range?.[0] ?? 0) });
    if (aliases.length > limits.yamlAliases) throw new Error('Excessive alias count');
    settings.data = document.toJS({ maxAliasCount: limits.yamlAliases + 1 }) as Record<string, unknown>;
    visit(document, {
      Scalar(key, node) {
        if (key !== 'key' && node.type === 'PLAIN' && !node.tag) node.value = valueOf(String(node.value));
      },
    });
    settings.values = document.toJS({ maxAliasCount: limits.yamlAliases + 1 }) as Record<string, unknown>;
  } catch (thrown) {
    const excess = `its aliases expand beyond the limit of ${limits.yamlAliases}.`;
    const reason = messageOf(thrown).startsWith('Excessive') ? excess : `${messageOf(thrown)}.`;
    return fail(aliases[0] ?? 0, reason, 'Write the values without aliases, and quote text that starts with "*".');
  }
  return settings;
}

/** Matches `12`, `-1.5` and `2e3`. */
const decimal = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** What an unquoted value means in YAML. */
function valueOf(text: string): unknown {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (/^(null|~|)$/i.test(text)) return null;
  return decimal.test(text) ? Number(text) : text;
}

/** YAML notices a missing quote or bracket lines later; the author needs the line that opened it. */
function unclosedValue(source: string, before: number): number | undefined {
  const values = [...source.slice(0, before + 1).matchAll(/^[ \w-]+: +(?=(["'[{].*))/gm)];
  const open = values.findLast((match) => !isClosed(match[1]!));
  return open && open.index + open[0].length;
}

const closers: Record<string, string> = { '[': ']', '{': '}', '"': '"', "'": "'" };

function isClosed(value: string): boolean {
  const closer = closers[value.charAt(0)];
  return !closer || value.includes(closer, 1);
}

const textKeys = /^(title|description|subtitle|summary|header|footer)$/i;

/** Rewrites a line that people mean as plain text but YAML would refuse or cut short. */
function repairLine(text: string, next: string): string {
  const line = text.replace(/^[\t\u00A0]+/, (tabs) => '  '.repeat(tabs.length));
  const [, key, gap, rest] = /^([A-Za-z_][\w-]*) *[:：]([ \t\u00A0]*)(\S.*)$/.exec(line) ?? [];
  if (!key || !rest || (!gap && rest.startsWith('//'))) return line;
  const value = rest.trimEnd();
  const plain = `${key}: ${value}`;
  if (/^\s+\S/.test(next) || /^[|>][-+\d]*(\s+#.*)?$/.test(value) || !isClosed(value)) return plain;
  const quoted = `${key}: ${JSON.stringify(value)}`;
  if (/^[“‘][^“”]*[”’]$/.test(value)) return `${key}: ${JSON.stringify(value.slice(1, -1))}`;
  if (/^#\S/.test(value)) return quoted;
  if (textKeys.test(key) && !/^["']/.test(value) && /^[[{!]|^&\S+$|\s#\S/.test(value)) return quoted;
  if (/^[\p{L}\d][^:]*$|^[*&][\w-]+$/u.test(value)) return plain;
  if (value.startsWith('*')) return quoted;
  if (!parseDocument(plain, { schema: 'failsafe', prettyErrors: false }).errors.length) return plain;
  return /^[[{]/.test(value) && !textKeys.test(key) ? plain : quoted;
}
