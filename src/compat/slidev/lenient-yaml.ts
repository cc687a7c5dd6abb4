// Slidev ignores errors in YAML, and uses the settings that it can still read.
import { noSettings, parseYaml, type Settings } from '../../input/yaml-block.ts';
import type { Line } from '../../model/line.ts';
import type { Problem } from '../../problems/problem.ts';

/** Matches a key that keeps text private. A block that has one is never guessed at. */
const privateKey = /\b(hide|disabled|draft|unlisted|published)\b["']?\s*:/i;

/** Matches the first line of a setting that is not nested in another. */
const settingStart = /^["']?[\w-]+["']?\s*:/;

const isError = ({ severity }: Problem): boolean => severity === 'error';

/** The lines of each setting. */
function entriesOf(lines: Line[]): Line[][] {
  const entries: Line[][] = [];
  for (const line of lines) {
    if (settingStart.test(line.text)) entries.push([]);
    entries.at(-1)?.push(line);
  }
  return entries;
}

/** One setting. If its lines are not valid together, the first may be valid alone. */
function readEntry(lines: Line[]): Settings {
  const whole = parseYaml(lines);
  if (!whole.problems.some(isError)) return whole;
  const first = parseYaml(lines.slice(0, 1));
  return first.problems.some(isError) ? noSettings() : first;
}

/** Changes settings that are not valid YAML: they get what can be read one by one, and their error becomes a warning. */
export function forgiveErrors(settings: Settings): Settings {
  const { invalidLines = [] } = settings;
  if (!invalidLines.length || invalidLines.some(({ text }) => privateKey.test(text))) return settings;

  for (const { data, values, places } of entriesOf(invalidLines).map(readEntry)) {
    settings.data = { ...settings.data, ...data };
    settings.values = { ...settings.values, ...values };
    for (const [key, place] of places) settings.places.set(key, place);
  }
  for (const problem of settings.problems.filter(isError)) {
    problem.severity = 'warning';
    problem.message += ' As in Slidev, the other settings are used.';
  }
  return settings;
}
