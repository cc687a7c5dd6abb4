import { join } from 'node:path';
import { parse } from 'yaml';
import { problemAt } from '../../../input/lines.ts';
import { readText } from '../../../input/load.ts';
import type { ProjectFiles } from '../../../input/project-files.ts';
import { isRecord, textValue } from '../../../input/values.ts';
import type { Problem } from '../../../problems/problem.ts';
import type { FolderSettings } from '../../../site/plan.ts';
import { documentExtension } from '../../../site/urls.ts';

/** Docusaurus's, then those of the usual plugins for Starlight and MkDocs. */
const names = ['_category_.json', '_category_.yml', '_category_.yaml', '_meta.yml', '.pages', '.nav.yml'];

/** The route that Docusaurus gives a category's generated index. */
export function categoryRoute(label: string, slug: string | undefined): string {
  const words = label.toLowerCase().replace(/[^\p{L}\p{M}\p{N} _-]/gu, '');
  return slug ?? `category/${words.replaceAll(' ', '-')}`;
}

export function readFolderSettings(
  folder: string,
  files: ProjectFiles,
  problems: Problem[],
): FolderSettings | undefined {
  const file = names.map((name) => join(folder, name)).find((each) => files.exists(each));
  const text = file && readText(file, files);
  if (!file || !text) return undefined;
  let data: unknown;
  try {
    data = parse(text.replaceAll('\t', ' '), { logLevel: 'error', uniqueKeys: false });
  } catch {
    const message = "This file is neither JSON nor YAML, so the folder's label and place are not taken from it.";
    problems.push(problemAt({ file, line: 1, column: 1 }, 'warning', message, 'Close every quote and bracket.'));
  }
  if (!isRecord(data)) return undefined;
  const { link, position = data.order, collapsed, nav = data.arrange } = data;
  const written = data.label ?? data.title;
  const label = typeof written === 'number' ? String(written) : textValue(written);
  const nameOf = (entry: unknown): string =>
    textValue(isRecord(entry) ? Object.values(entry)[0] : entry)
      ?.replace(documentExtension, '')
      .replace(/\/$/, '') ?? '';
  const isListed = isRecord(link) && link.type === 'generated-index';
  return {
    label,
    order: typeof position === 'number' ? position : undefined,
    collapsed: typeof collapsed === 'boolean' ? collapsed : undefined,
    isReversed: data.order === 'desc' || Boolean(textValue(data.sort)?.startsWith('reverse')),
    arrangement: Array.isArray(nav) ? nav.map(nameOf) : undefined,
    listing: isListed && label ? categoryRoute(label, textValue(link.slug)) : undefined,
  };
}
