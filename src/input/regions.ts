import type { Line } from '../model/line.ts';

const marker =
  /^\s*(?:\/\/+|\/\*+|<!--|#|--|;+|%|'|::|REM\b|\(\*)\s*(?:#?\s*(?:pragma )?(end ?)?region\b|ANCHOR(_END)?:)[ \t]*([\w.-]*\w)?/i;

/** A line that starts or ends a region: `// #region name`, `// endregion`, `// ANCHOR: name`. */
export function regionMarker(text: string): { name?: string; ends: boolean } | undefined {
  const match = marker.exec(text);
  if (!match) return undefined;
  // A comment that merely begins with the word is no marker.
  const rest = text.slice(match[0].length).replace(/-->|\*[/)]/, '');
  return /\S/.test(rest) && !/#|ANCHOR/.test(match[0].slice(1))
    ? undefined
    : { name: match[3], ends: Boolean(match[1] ?? match[2]) };
}

export function regionNames(lines: Pick<Line, 'text'>[]): string[] {
  return [...new Set(lines.flatMap(({ text }) => regionMarker(text)?.name ?? []))];
}

/** The lines of every region of that name, without markers, or nothing if there is none. */
export function regionLines<T extends Pick<Line, 'text'>>(lines: T[], name: string): T[] | undefined {
  let open: (string | undefined)[] = [];
  let found: T[] | undefined;
  for (const line of lines) {
    const mark = regionMarker(line.text);
    if (!mark) {
      if (open.includes(name)) found!.push(line);
    } else if (mark.ends) {
      open = mark.name && open.includes(mark.name) ? open.filter((each) => each !== mark.name) : open.slice(0, -1);
    } else if (mark.name === name || open.length) {
      found ??= [];
      open.push(mark.name);
    }
  }
  return found;
}
