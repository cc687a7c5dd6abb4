import { contain } from '../containers.ts';
import { type FenceBlock, mapFences, titleOption, writeFence } from '../fences.ts';
import { append, type Line } from '../../input/lines.ts';
import type { Reading } from '../../input/importer.ts';
import { assignRoles } from '../roles.ts';

/** Rewrites the options of Slidev's fences, and makes a morph of Magic Move. */
export function translateFences(lines: Line[], numbered: boolean, reading: Reading): Line[] {
  return mapFences(lines, (fence) => {
    if (!/^(md|markdown) magic-move/.test(fence.info))
      return writeFence({ ...fence, info: infoOf(fence, numbered, reading) });
    const title = /\[[^[\]]*\]/.exec(fence.info)?.[0] ?? '';
    const versions: Line[] = [];
    let count = 0;
    mapFences(assignRoles(fence.code.map((line) => ({ ...line }))), (version) => {
      const info = `${version.info.replace(/\{[^{}]*\|[^{}]*\}/, '')} ${title}`;
      append(
        versions,
        writeFence({
          ...version,
          info: infoOf({ ...version, info }, numbered || /lines: *true/.test(fence.info), reading),
        }),
      );
      count++;
      return undefined;
    });
    return count > 1 ? contain('morph', fence.open, versions) : versions;
  });
}

function infoOf({ info, open }: FenceBlock, numbered: boolean, reading: Reading): string {
  const language = /^[^\s{[]*/.exec(info)![0];
  if (/^(mermaid|plantuml|dot|output|trace)$/.test(language)) return info.replace(/\s*\{.*/, '');
  if (/\{monaco/.test(info)) reading.notCarried(open.origin, 'The Monaco editor', 'The code is shown as a listing.');
  const title = /\[([^[\]]+)\]/.exec(info.replace(/\{[^{}]*\}/g, ''))?.[1];
  const first = Number(/startLine: *(\d+)/.exec(info)?.[1] ?? 1);
  const lines = /\blines: *(true|false)/.exec(info)?.[1];
  const steps = (/(?<!=)\{((?:[\d\s,|*-]|all|none|hide)+)\}/.exec(info)?.[1] ?? 'all')
    .replace(/\s/g, '')
    .split('|')
    // Slidev counts from `startLine`, and Lectern from the listing's first line.
    .map((step) =>
      /^[1-9][\d,-]*$/.test(step)
        ? step.replace(/\d+/g, (line) => String(Math.max(1, Number(line) - first + 1)))
        : 'all',
    );
  const options = [
    steps.some((step) => step !== 'all') && `{${steps.join('|')}}`,
    title && titleOption(title.replace(/\s*~[\w:-]+~/, '')),
    (lines ? lines === 'true' : numbered) && 'showLineNumbers',
    first > 1 && `startLineNumber=${first}`,
    info
      .slice(language.length)
      .replace(/(?<!=)\{[^{}]*\}|\[[^[\]]*\]|\btwoslash\b/g, '')
      .trim(),
  ].filter(Boolean);
  return [language || (options.length ? 'text' : ''), ...options].join(' ');
}
