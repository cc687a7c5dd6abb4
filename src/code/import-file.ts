import { dedent, trimBlankLines } from '../input/lines.ts';
import { regionLines, regionMarker, regionNames } from '../input/regions.ts';
import type { CodeLine } from '../model/listing.ts';
import type { Context } from '../parse/context.ts';
import { FileTarget, type Regions } from '../parse/file-target.ts';
import type { Location } from '../problems/problem.ts';

export const codeRegions: Regions = { namesIn: regionNames, linesOf: regionLines, comment: (mark) => `// ${mark}` };

/** The code that a fence's `file=` means. If there is none, the reason has been reported. */
export function importFile(written: string, at: Location, context: Context): CodeLine[] {
  const target = new FileTarget(written, at, context);
  const all = context.importer.read(target.file, at);
  if (!all) {
    target.reportUnread();
    return [];
  }
  const code = target.choose(all, codeRegions).filter((line) => !regionMarker(line.text));
  return dedent(trimBlankLines(code)).map((line) => ({ ...line, marks: [] }));
}
