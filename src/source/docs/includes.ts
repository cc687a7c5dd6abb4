import { slug } from 'github-slugger';
import { pickRegion } from '../code-imports.ts';
import { mapFences, writeFence } from '../fences.ts';
import { splitHead } from '../../input/head.ts';
import type { Line } from '../../input/lines.ts';
import { type Edit, Prose } from '../prose.ts';
import type { Reading } from '../../input/importer.ts';
import { regionLines, regionMarker } from '../../input/regions.ts';
import { assignRoles } from '../roles.ts';
import { plainText } from '../tags.ts';

interface Include {
  path: string;
  region?: string;
  from?: number;
  to?: number;
}

const vitePress = /<!--\s*@include:\s*([^<>#{}]*[^\s<>#{}])(?:#([\w.-]+?))?(?:\{(\d*)[,-](\d*)\})?\s*-->/;
const mdBook =
  /(?<!\\)\{\{ *#(?:include|rustdoc_include|playground) +([^\s:{}]+)(?::([\w-]*)(?::(\d*))?)?[^{}\n]{0,80}\}\}/;

function readInclude(text: string): (Include & { written: string }) | undefined {
  const number = (digits: string | undefined): number | undefined => (digits ? Number(digits) : undefined);
  const vue = vitePress.exec(text);
  if (vue) return { written: vue[0], path: vue[1]!, region: vue[2], from: number(vue[3]), to: number(vue[4]) };
  const [written, path, first, last] = mdBook.exec(text) ?? [];
  if (!written || !path) return undefined;
  if (first && !/^\d+$/.test(first)) return { written, path, region: first };
  return { written, path, from: number(first), to: number(last ?? first) };
}

/** The section under the heading with that id. */
function sectionOf(lines: Line[], id: string): Line[] | undefined {
  const depthOf = ({ text, role }: Line): number => (role === 'text' && /^#{1,6}(?= )/.exec(text)?.[0].length) || 7;
  const start = lines.findIndex(
    (line) =>
      depthOf(line) < 7 &&
      (/\{#([^{}]+)\}/.exec(line.text)?.[1] ?? slug(plainText(line.text.replace(/^#+/, '')))) === id,
  );
  if (start < 0) return undefined;
  const end = lines.findIndex((line, index) => index > start && depthOf(line) <= depthOf(lines[start]!));
  return lines.slice(start + 1, end < 0 ? undefined : end);
}

function select(all: Line[], { region, from, to }: Include, at: Line, reading: Reading): Line[] {
  let lines = all;
  if (region)
    lines =
      regionLines(all, region) ??
      sectionOf(assignRoles(all), region) ??
      pickRegion(all, region, at.origin, reading) ??
      [];
  if (from && from > lines.length && lines.length) {
    reading.report(at.origin, 'check', `The include starts at line ${from} of ${lines.length}.`, 'Correct the range.');
  }
  return lines
    .slice(Math.max(0, (from ?? 1) - 1), to)
    .filter(({ text }) => !(text.includes('ANCHOR') && regionMarker(text)));
}

/** Puts the lines of the files that VitePress's `@include` and mdBook's `{{#include}}` name in their place. */
export function expandIncludes(lines: Line[], reading: Reading): Line[] {
  if (!lines.some(({ text }) => text.includes('@include:') || /\{\{ *#/.test(text))) return lines;
  const prose = new Prose(
    mapFences(lines, (fence) => {
      const margin = fence.prefix.replace(/[^>\s]/g, ' ');
      let changed = false;
      const code = fence.code.flatMap((line) => {
        const include = readInclude(line.text);
        if (!include) return line;
        // A listing of Markdown may only be showing the syntax.
        const example = include.written.startsWith('<') || /^(md|markdown|hbs|handlebars)\b/.test(fence.info);
        if (example && !reading.files.exists(reading.locate(include.path, line.origin))) return line;
        const all = reading.load(include.path, line.origin);
        changed = true;
        if (!all) return { ...line, text: `${margin}// Not found: ${include.path}` };
        const [before, after] = line.text.split(include.written);
        return select(all, include, line, reading).map((each, index, { length }) => ({
          ...each,
          text: (index ? margin : before) + each.text + (index === length - 1 ? after : ''),
        }));
      });
      return changed ? writeFence({ ...fence, code }) : undefined;
    }),
  );

  const braces = [...prose.masked.matchAll(/\{\{ *#[^{}\n]*\}\}/g)].map(({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }));
  const edits = [...prose.comments, ...braces].flatMap(({ start, end }): Edit[] => {
    const [at, written] = [prose.lineAt(start), prose.text.slice(start, end)];
    if (/^\{\{ *#title /.test(written)) return [{ start, end, text: '' }];
    const include = readInclude(written);
    if (include?.written !== written) return [];
    const text = reading.include(include.path, at.origin, (all) => {
      const whole = !include.region && !include.from && !include.to;
      return expandIncludes(assignRoles(select(whole ? splitHead(all).body : all, include, at, reading)), reading);
    });
    return [{ start, end, text }];
  });
  return prose.apply(edits);
}
