import { basename, extname } from 'node:path';
import { dedent, newFence, trimBlankLines } from './fences.ts';
import type { Line, Origin } from '../input/lines.ts';
import { Prose } from './prose.ts';
import type { Reading } from '../input/importer.ts';
import { regionLines, regionNames } from '../input/regions.ts';

/** A region's lines. If there is no such region, that has been reported. */
export function pickRegion(lines: Line[], name: string, at: Origin, reading: Reading): Line[] | undefined {
  const region = regionLines(lines, name);
  if (region) return region;
  const names = regionNames(lines);
  const fix = names.length ? `Its regions are: ${names.join(', ')}.` : 'Mark the region in that file.';
  reading.report(at, 'check', `"${basename(lines[0]!.origin.file)}" has no region "${name}".`, fix);
  return undefined;
}

export const languageOf = (path: string): string => extname(path).slice(1).toLowerCase() || 'text';

/** What stands on the page in place of code that could not be imported. */
export const missingCode = (at: Line, path: string): Line[] =>
  newFence(at, 'text', [{ ...at, text: `Not found: ${path}` }]);

/** Turns the `<<< path#region` lines of VitePress and Slidev into fences. */
export function importCode(lines: Line[], reading: Reading, grouped: (line: Line) => boolean = () => false): Line[] {
  if (!lines.some((line) => line.text.includes('<<<'))) return lines;
  const prose = new Prose(lines);
  return prose.replace(
    /(?<=^[ \t>]{0,40})<<< *((?:[@.]*\/|@|[\w-]+[./])[^\s{[#]*)(?:#([\w.-]+))?(.*)$/gm,
    (groups, span) => {
      const [, path = '', region, rest = ''] = groups;
      const at = prose.lineAt(span.start);
      const all = reading.load(path, at.origin);
      const code = all && region ? pickRegion(all, region, at.origin, reading) : all;
      const title = /\[[^[\]]*\]/.exec(rest)?.[0] ?? (grouped(at) ? `[${basename(path)}]` : '');
      if (!code) return newFence(at, `text ${title}`, missingCode(at, path).slice(1, -1));
      // VitePress puts the language inside the braces, after the lines; Slidev puts it before them.
      const options = rest
        .replace(title, '')
        .replace(/^\s*\{([\d,-]*) *((?!all\b|none\b|hide\b|monaco)[a-z][^{}|]*)\}/i, ' $2 {$1}');
      const [, language, more = ''] = /^\s*([\w#+:=-]+)?(.*)$/.exec(options.replace('{}', '')) ?? [];
      const info = [language ?? languageOf(path), more.trim(), title].filter(Boolean).join(' ');
      return newFence(at, info, dedent(trimBlankLines(code)));
    },
  );
}
