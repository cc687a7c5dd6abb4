import { dirname, resolve } from 'node:path';
import { nearMatch } from '../problems/near-match.ts';
import type { Location } from '../problems/problem.ts';
import { outsideFix } from '../input/importer.ts';
import { dedent, trimBlankLines } from '../input/lines.ts';
import { nearFile } from '../input/near-file.ts';
import type { Context } from '../parse/context.ts';
import { regionLines, regionMarker, regionNames } from '../input/regions.ts';
import type { CodeLine } from './notations.ts';

/** The lines that `file=PATH`, `PATH#region` or `PATH#L2-L9` means. If there are none, the reason has been reported. */
export function importFile(target: string, at: Location, context: Context): CodeLine[] {
  const { files, importer } = context;
  const refuse = (message: string, fix: string): CodeLine[] => {
    context.report(at, context.slip, message, fix);
    return [];
  };
  const [, path = '', part] = /^(.*?)(?:#([^#/]*))?$/s.exec(target)!;
  const file = resolve(dirname(at.file), path.replace('<rootDir>', files.root));
  const all = importer.read(file, at);
  if (!all && files.escapes(file)) return refuse(`The import "${path}" is outside the project.`, outsideFix);
  if (!all) {
    const match = nearFile(file);
    const fix = match ? `Did you mean "${match}"?` : 'Write its path from the folder of this document.';
    return refuse(`The imported file "${path}" does not exist.`, fix);
  }

  const [, from, to = from] = /^L(\d+)(?:-L?(\d+))?$/.exec(part ?? '') ?? [];
  if (from && !(1 <= Number(from) && Number(from) <= Number(to) && Number(to) <= all.length))
    return refuse(`"${path}" has no lines ${part}.`, `Choose lines from 1 to ${all.length}.`);
  const chosen = from ? all.slice(Number(from) - 1, Number(to)) : part ? regionLines(all, part) : all;
  if (!chosen) {
    const names = regionNames(all);
    const match = nearMatch(part!, names);
    const known = names.length ? `Its regions are: ${names.join(', ')}.` : 'It has no regions.';
    const fix = match ? `Did you mean "${match}"?` : `Mark one with "// #region ${part}" and "// #endregion".`;
    return refuse(`"${path}" has no region "${part}". ${known}`, fix);
  }
  return dedent(trimBlankLines(chosen.filter((line) => !regionMarker(line.text)))).map((line) => ({
    ...line,
    marks: [],
  }));
}
