import { parse, TomlDate, TomlError } from 'smol-toml';
import type { Line } from '../model/line.ts';
import { firstLineOf } from '../problems/problem.ts';
import { isBlankLine, joinLines, problemAt } from './lines.ts';
import { isRecord } from './values.ts';
import { noSettings, parseYaml, type Settings } from './yaml-block.ts';

const anyKey = /^\s*["']?[\p{L}_$@][\p{L}\d_ .:-]{0,60}?["']? *:(\s|$)/u;
/** Matches a line that can only be a setting: it has one of our keys, or switches something on or off. */
const sureKey =
  /^(title|description|kind|dialect|date|authors?|tags|order|draft|lang|present|theme|java|layout|src) *[:：]|^[a-z]+ *[:：] *(true|false)\s*$/;

/**
 * Cuts a file into its front matter and its body. A `---` that merely opens a deck stays in the body.
 * With `mayFillFile`, front matter that is never closed runs to the end of the file.
 */
export function splitHead(lines: Line[], mayFillFile = false): { settings: Settings; body: Line[] } {
  const start = lines.findIndex((line) => !isBlankLine(line));
  const opener = /^(---|\+\+\+)[ \t]*(yaml|toml)?\s*$/.exec(lines[start]?.text ?? '');
  const none = { settings: noSettings(), body: lines };
  if (!opener) return none;
  const closer = opener[1] === '+++' ? /^\+\+\+\s*$/ : /^(-{3,}|\.\.\.)\s*$/;
  const end = lines.findIndex((line, index) => index > start && closer.test(line.text));
  if (end < 0) {
    if (!sureKey.test(lines[start + 1]?.text ?? '')) return none;
    const whole = mayFillFile ? parseYaml(lines.slice(start + 1)) : undefined;
    if (whole && !whole.problems.length) return { settings: whole, body: [] };
    const fix = `Put a line with ${opener[1]} after the last setting.`;
    none.settings.problems.push(problemAt(lines[start]!.location, 'error', 'The front matter is never closed.', fix));
    return none;
  }
  const [block, body] = [lines.slice(start + 1, end), lines.slice(end + 1)];
  if (opener[1] === '+++' || opener[2] === 'toml') return { settings: parseToml(block), body };
  return holdsSettings(block) ? { settings: parseYaml(block), body } : none;
}

/** Whether the lines between two `---` are YAML rather than a slide. */
export function holdsSettings(block: Line[]): boolean {
  const filled = block.map((line) => line.text).filter((text) => text.trim());
  const content = filled.filter((text) => !/^\s*#/.test(text));
  // To YAML, a heading is a comment.
  if (!content.length) return filled.every((text) => /^#+ *[a-z][\w-]*:/.test(text));
  if (content[0]!.startsWith('{')) return /^\{\s*("|$)/.test(content[0]!);
  if (sureKey.test(content[0]!)) return true;
  if (!anyKey.test(content[0]!)) return !isBlankLine(block[0]) && content.some((text) => sureKey.test(text));
  if (content.some((text) => sureKey.test(text))) return true;
  if (isBlankLine(block[0]) && (filled[0]!.startsWith('#') || isBlankLine(block.at(-1)))) return false;
  return content.every((text) => anyKey.test(text) || /^[\s\]}-]/.test(text));
}

function parseToml(block: Line[]): Settings {
  const settings = noSettings();
  for (const { text, location } of block) {
    const key = /^\s*\[?([\w.-]+)\s*[=\]]/.exec(text)?.[1];
    if (key && !settings.places.has(key)) settings.places.set(key, location);
  }
  try {
    settings.values = parse(joinLines(block));
    settings.data = asTyped(settings.values) as Record<string, unknown>;
  } catch (error) {
    const line = block[error instanceof TomlError ? error.line - 1 : 0] ?? block[0]!;
    const reason = firstLineOf(error).replace('Invalid TOML document: ', '');
    const message = `The front matter is not valid TOML: ${reason}.`;
    settings.problems.push(problemAt(line.location, 'error', message, 'Write each setting as key = "value".'));
  }
  return settings;
}

function asTyped(value: unknown): unknown {
  if (value instanceof TomlDate) return value.toISOString();
  if (Array.isArray(value)) return value.map(asTyped);
  if (!isRecord(value)) return String(value);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, asTyped(each)]));
}
