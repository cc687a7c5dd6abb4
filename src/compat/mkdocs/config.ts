import { dirname, join } from 'node:path';
import { parse } from 'yaml';
import { readText } from '../../input/load.ts';
import { isRecord } from '../../input/values.ts';
import type { Context } from '../../parse/context.ts';

/** What a document needs from `mkdocs.yml`. */
export interface MkDocsConfig {
  folder: string;
  /** The values for `{{ name }}`. */
  extra: Record<string, unknown>;
  /** The settings of each Markdown extension that is switched on. */
  extensions: Map<string, Record<string, unknown>>;
}

export function findConfig({ files, contentRoot }: Context): string | undefined {
  const candidates = ['..', '.', '../..'].flatMap((folder) =>
    ['yml', 'yaml'].map((type) => join(contentRoot, folder, `mkdocs.${type}`)),
  );
  return candidates.find((file) => !files.escapes(dirname(file)) && files.exists(file));
}

export function readConfig(context: Context): MkDocsConfig {
  const file = findConfig(context);
  const text = file && readText(file, context.files);
  let settings: unknown;
  try {
    // Its tags name Python objects, which are read as plain values.
    settings = text && parse(text, { schema: 'failsafe', logLevel: 'silent', uniqueKeys: false });
  } catch {
    // The site's reader reports it.
  }
  const { extra, markdown_extensions: listed } = isRecord(settings) ? settings : {};
  const entries = [listed].flat().flatMap((each) => Object.entries(isRecord(each) ? each : { [String(each)]: {} }));
  return {
    folder: dirname(file ?? context.contentRoot),
    extra: isRecord(extra) ? extra : {},
    extensions: new Map(entries.map(([name, options]) => [name, isRecord(options) ? options : {}])),
  };
}
