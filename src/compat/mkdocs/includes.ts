// The ways in which MkDocs sites import files: PyMdown's snippets, and the plugins that include text or code.
import { basename, dirname, resolve } from 'node:path';
import { splitHead } from '../../input/head.ts';
import { dedent, isBlankLine, trimBlankLines } from '../../input/lines.ts';
import { parseRanges } from '../../input/ranges.ts';
import { wordsOf } from '../../input/values.ts';
import type { Line } from '../../model/line.ts';
import { directive, type Fence, fence } from '../../model/parsed.ts';
import type { Content } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import type { Edit } from '../../parse/source-text.ts';
import type { Expander, Repair, Replacement } from '../../parse/syntax.ts';
import { readAttributes } from '../../parse/tags.ts';
import type { Location } from '../../problems/problem.ts';
import { languageOf, missingCode } from '../shared/syntax/imported-code.ts';
import type { MkDocsConfig } from './config.ts';

/** `--8<-- "a.md"`, or several paths between two lines of `--8<--`. */
const snippet = /(?<=^[ \t>]*)-+8<-+(?:[ \t]+["']([^"'\n]+)["']|[ \t]*\n((?:[^\n]*\n){1,50}?)[ \t>]*-+8<-+)[ \t]*$/gm;
/** `--8<-- [start:name]` in an imported file. */
const sectionMark = /-+8<-+ *\[ *(start|end) *: *([\w-]+) *\]/;

/** Snippets are put in before anything is parsed, inside fences too. */
export function snippets({ folder, extensions }: MkDocsConfig): Expander {
  const typed = wordsOf(extensions.get('pymdownx.snippets')?.base_path);
  const bases = [...typed.map((base) => base.replace('$config_dir', '.')), '.'].map((base) => resolve(folder, base));
  return (source, context, expand) =>
    [...(source.text.includes('8<') ? source.text.matchAll(snippet) : [])].map(
      ({ 0: whole, 1: one, 2: many = '', index }): Edit => {
        const at = source.locate(index);
        const targets = one ? [one] : many.split('\n').map((line) => line.replace(/^[\s>]*/, '').trim());
        const text = targets
          .filter((target) => target && !target.startsWith(';'))
          .flatMap((target) => {
            if (/^https?:/.test(target)) {
              context.notSupported(at, 'A snippet from the web', 'Copy the file into the project.');
              return [];
            }
            const [path = '', ...part] = target.split(':');
            const files = [...bases, context.contentRoot].map((base) => resolve(base, path));
            const file = files.find((each) => context.files.exists(each)) ?? files[0];
            return context.importer.include(path, at, (all) => expand(partOf(all, part, at, context)), file);
          });
        return { start: index, end: index + whole.length, text };
      },
    );
}

/** `{% include-markdown "../a.md" start="<!--a-->" %}` of that plugin, and markdown-include's `{!a.md!}`. */
const includeCall = /\{%-?\s*include(?:-markdown)?\s+["']([^"'\n]+)["']([^%]{0,500})%\}|\{!>? *([^\s!{}]+) *!\}/g;

export function includes({ folder }: MkDocsConfig): Expander {
  return (source, context, expand) =>
    [...source.text.matchAll(includeCall)].flatMap(({ 0: whole, 1: quoted, 2: options = '', 3: bare = '', index }) => {
      const at = source.locate(index);
      const path = quoted ?? bare;
      const files = [dirname(at.file), context.contentRoot, folder].map((base) => resolve(base, path));
      const file = files.find((each) => context.files.exists(each));
      // It may be an example of the syntax. Outside a fence it is reported as markup that nothing has read.
      if (!file) return [];
      const { attributes } = readAttributes(options);
      const between = (all: Line[]): Line[] => {
        const indexOf = (name: string, from: number): number =>
          all.findIndex(({ text }, line) => line >= from && text.includes(attributes.get(name) ?? '\n'));
        const start = indexOf('start', 0) + 1;
        const end = indexOf('end', start);
        return all.slice(start, end < 0 ? undefined : end);
      };
      const text = context.importer.include(path, at, (all) => expand(between(splitHead(all).body)), file);
      return { start: index, end: index + whole.length, text };
    });
}

/** What follows the path: `:3:9` for lines, or `:name` for a marked section. */
function partOf(lines: Line[], [first, last]: string[], at: Location, context: Context): Line[] {
  const unmarked = (chosen: Line[]): Line[] => chosen.filter(({ text }) => !sectionMark.test(text));
  if (!first || /^\d+$/.test(first))
    return unmarked(lines.slice(Math.max(0, Number(first || 1) - 1), Number(last) || undefined));
  const indexOf = (kind: string): number =>
    lines.findIndex(({ text }) => sectionMark.exec(text)?.slice(1).join() === `${kind},${first}`);
  if (indexOf('start') >= 0)
    return dedent(unmarked(lines.slice(indexOf('start'), indexOf('end') < 0 ? undefined : indexOf('end'))));
  context.report(
    at,
    'check',
    `The imported file has no section "${first}".`,
    `Mark it with --8<-- [start:${first}] and [end:${first}].`,
  );
  return [];
}

/** `[Title](../A.java) inside_block:name` */
const codeLink = /\[([^[\]]*)\]\(([^()\s]+)\)\s*(?:(block|inside_block|lines):(\S+))?/g;

/** Between `<!--codeinclude-->` and `<!--/codeinclude-->`, each link is a code block. Several are tabs. */
export const codeIncludes: Repair = (source, { context }) => {
  const comments = source.text.includes('codeinclude') ? source.raw('comment') : [];
  return comments.flatMap((opener, index): Replacement[] => {
    const closer = comments[index + 1];
    if (source.at(opener.content).trim() !== 'codeinclude' || !closer) return [];
    if (source.at(closer.content).trim() !== '/codeinclude') return [];
    const make = (): Content[] => {
      const links = [...source.at({ start: opener.end, end: closer.start }).matchAll(codeLink)];
      const listings = links.map((link) => {
        const at = source.locate(opener.end + link.index);
        return {
          title: link[1] || basename(link[2] ?? ''),
          code: { ...listingOf(link, at, context), position: context.positionAt(at) },
        };
      });
      if (listings.length > 1)
        return [
          directive(
            'tabs',
            listings.map(({ title, code }) => directive('tab', [code], { label: title })),
          ),
        ];
      return listings.map(({ title, code }) => ({ ...code, settings: { ...code.settings, title } }));
    };
    return [{ start: opener.start, end: closer.end, block: true, make }];
  });
};

function listingOf([, , path = '', kind, name = '']: RegExpExecArray, at: Location, context: Context): Fence {
  const all = context.importer.load(path, at);
  if (!all) return missingCode(at, path);
  let lines = all;
  if (kind === 'lines') lines = (parseRanges(name) ?? []).flatMap(([from, to]) => all.slice(from - 1, to));
  else if (kind) lines = bracedBlocks(all, name, kind === 'inside_block');
  if (!lines.length) {
    context.report(
      at,
      'check',
      `"${basename(path)}" has no ${kind} "${name}".`,
      'Fix the name, or mark the block in that file.',
    );
    return missingCode(at, `${path} ${name}`);
  }
  return fence(dedent(trimBlankLines(lines)), {}, languageOf(path));
}

/** From each line that holds the word to the brace that closes the next opening one. Braces in comments count too. */
function bracedBlocks(lines: Line[], word: string, onlyInside: boolean): Line[] {
  const holdsWord = new RegExp(`(?<!\\w)${word.replace(/[^\w]/g, '\\$&')}(?!\\w)`);
  const blocks: Line[][] = [];
  for (let start = 0; start < lines.length; start++) {
    if (!holdsWord.test(lines[start]!.text)) continue;
    let depth = 0;
    let opening = -1;
    let end = start;
    for (; end < lines.length; end++) {
      const { text } = lines[end]!;
      depth += text.split('{').length - text.split('}').length;
      if (opening < 0 && text.includes('{')) opening = end;
      if (opening >= 0 ? depth <= 0 : /;\s*$/.test(text) || isBlankLine(lines[end])) break;
    }
    if (opening < 0) continue;
    const chosen = onlyInside ? lines.slice(opening + 1, end) : lines.slice(start, end + 1);
    if (chosen.length) blocks.push(dedent(trimBlankLines(chosen)));
    start = end;
  }
  return blocks.flatMap((block, index) => (index && block[0] ? [{ ...block[0], text: '' }, ...block] : block));
}
