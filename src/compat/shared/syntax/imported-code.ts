import { basename, extname } from 'node:path';
import { dedent, linesAt, trimBlankLines } from '../../../input/lines.ts';
import { regionLines, regionNames } from '../../../input/regions.ts';
import type { Line } from '../../../model/line.ts';
import { directive, type Fence, fence } from '../../../model/parsed.ts';
import { type Content, isBlank } from '../../../model/tree.ts';
import type { Context } from '../../../parse/context.ts';
import type { Repair, Rewriter } from '../../../parse/syntax.ts';
import type { Location } from '../../../problems/problem.ts';

export const languageOf = (path: string): string => extname(path).slice(1).toLowerCase() || 'text';

/** What stands on the page in place of code that could not be imported. */
export const missingCode = (at: Location, path: string): Fence =>
  fence(linesAt(at, `Not found: ${path}`), { language: 'text' });

/** A region's lines. If there is no such region, that has been reported. */
export function pickRegion(lines: Line[], name: string, at: Location, context: Context): Line[] | undefined {
  const region = regionLines(lines, name);
  if (region) return region;
  const names = regionNames(lines);
  const fix = names.length ? `Its regions are: ${names.join(', ')}.` : 'Mark the region in that file.';
  context.report(at, 'check', `"${basename(lines[0]?.location.file ?? '')}" has no region "${name}".`, fix);
  return undefined;
}

/** `<<< @/A.java#region {1,2} [Title]`: the path, the region and the rest. */
const importLine = /(?<=^[ \t>]{0,40})<<< *((?:[@.]*\/|@|[\w-]+[./])[^\s{[#]*)(?:#([\w.-]+))?(.*)$/gm;
/** VitePress puts the language inside the braces, after the lines: `{1,2 java}`. Slidev puts it before them. */
const languageInBraces = /^\s*\{([\d,-]*) *((?!all\b|none\b|hide\b|monaco)[a-z][^{}|]*)\}/i;

/** The `<<<` lines of VitePress and Slidev. */
export const codeImports: Repair = (source, { context }) => {
  if (!source.text.includes('<<<')) return [];
  return source.find(importLine).map(({ start, end, groups: [, path = '', region, rest = ''] }) => {
    const make = (): Content[] => {
      const at = source.locate(start);
      const all = context.importer.load(path, at);
      const code = all && region ? pickRegion(all, region, at, context) : all;
      const title = /\[[^[\]]*\]/.exec(rest)?.[0] ?? '';
      if (!code) return [{ ...missingCode(at, path), info: `text ${title}`, fileName: basename(path) }];
      const options = rest.replace(title, '').replace(languageInBraces, ' $2 {$1}').replace('{}', '');
      const [, language = languageOf(path), more = ''] = /^\s*([\w#+:=-]+)?(.*)$/.exec(options) ?? [];
      const info = [language, more.trim(), title].filter(Boolean).join(' ');
      return [{ ...fence(dedent(trimBlankLines(code)), {}, info), fileName: basename(path) }];
    };
    return { start, end, block: true, make };
  });
};

/** `::: code-group` is tabs, with one for each fence. */
export const codeGroups: Rewriter = {
  directive(node) {
    if (node.name !== 'code-group') return undefined;
    const tabs = node.children
      .filter((child) => !isBlank(child))
      .map((child) => {
        if (child.type !== 'fence') return child;
        const [typed = '', bracketed, quoted] = /\[(.+)\]|title="([^"]*)"/.exec(child.info) ?? [];
        const language = /^[\w#+-]+/.exec(child.info)?.[0];
        const label = child.settings?.title ?? bracketed ?? quoted ?? child.fileName ?? language ?? 'Code';
        const untitled = {
          ...child,
          info: child.info.replace(typed, ''),
          settings: { ...child.settings, title: undefined },
        };
        return directive('tab', [untitled], { label });
      });
    return directive('tabs', tabs);
  },
};
