import { dirname, join, relative } from 'node:path';
import { toLines } from '../../input/lines.ts';
import { readText } from '../../input/load.ts';
import { isInside } from '../../input/project-files.ts';
import { isRecord, valueAt } from '../../input/values.ts';
import { parseYaml } from '../../input/yaml-block.ts';
import type { Context } from '../../parse/context.ts';
import type { Location } from '../../problems/problem.ts';
import { slideOptions } from './slide-options.ts';

export type Options = Record<string, unknown>;

/** Where the front matter sets an option, or else the format that may hold it. */
export function placeOfOption(key: string, { head, start }: Context): Location {
  return head.places.get(key) ?? head.places.get('format') ?? start;
}

/** The folder of the nearest `_quarto.yml`, else that of the document. */
export function projectFolder({ file, files }: Context): string {
  for (let folder = dirname(file); isInside(files.root, folder) && folder !== dirname(folder); folder = dirname(folder))
    if (files.exists(join(folder, '_quarto.yml'))) return folder;
  return dirname(file);
}

export function readYaml(file: string, { files }: Context): Options {
  const text = readText(file, files);
  return text ? parseYaml(toLines(text, file)).data : {};
}

/** A document's options: its own, over its folder's, over the project's. Those of a slide format are among them. */
export function optionsOf(context: Context): { options: Options; isDeck: boolean } {
  const layers = [
    readYaml(join(projectFolder(context), '_quarto.yml'), context),
    readYaml(join(dirname(context.file), '_metadata.yml'), context),
    context.head.data,
  ];
  const nearest = layers.findLast((layer) => layer.format !== undefined) ?? {};
  // The project may list every format that some document has. Its first is what a document gets.
  const first = isRecord(nearest.format) ? Object.keys(nearest.format)[0] : nearest.format;
  const isDeck =
    Boolean(slideOptions(nearest === context.head.data ? nearest : { format: first })) ||
    'slide-level' in context.head.data;
  const options = Object.assign({}, ...layers.flatMap((layer) => [layer, isDeck && slideOptions(layer)])) as Options;
  return { options: isDeck ? withExtension(options, String(first), context) : options, isDeck };
}

export function extensionFolder(name: string, context: Context): string | undefined {
  return [dirname(context.file), projectFolder(context)]
    .map((each) => join(each, '_extensions'))
    .flatMap((each) => ['', ...context.files.list(each)].map((owner) => join(each, owner, name)))
    .find((each) => context.files.exists(join(each, '_extension.yml')));
}

/** A format such as `clean-revealjs` has its defaults in an extension, whose themes and sheets come before the deck's. */
function withExtension(options: Options, format: string, context: Context): Options {
  const name = /^(.+)-revealjs$/.exec(format)?.[1];
  if (!name) return options;
  const { file, files } = context;
  const folder = extensionFolder(name, context);
  if (!folder) return { ...options, theme: [format, options.theme ?? []].flat() };
  const given = valueAt('contributes.formats.revealjs', readYaml(join(folder, '_extension.yml'), context));
  const located = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(located);
    if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, located(each)]));
    const isFile = typeof value === 'string' && /^[^\n:]+\.\w+$/.test(value) && files.exists(join(folder, value));
    return isFile ? relative(dirname(file), join(folder, value)).replaceAll('\\', '/') : value;
  };
  const defaults = located(isRecord(given) ? given : {}) as Options;
  const lists = ['theme', 'css'].map((key) => [key, [defaults[key] ?? [], options[key] ?? []].flat()] as const);
  return { ...defaults, ...options, ...Object.fromEntries(lists) };
}
