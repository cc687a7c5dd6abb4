// What a Marp project says outside the deck: in the config of its command, and in the settings of its editor.
import { dirname, join } from 'node:path';
import { parse as parseYaml } from 'yaml';
import { readText } from '../../input/load.ts';
import { isInside } from '../../input/project-files.ts';
import { isRecord, textsOf, textValue } from '../../input/values.ts';
import type { Context } from '../../parse/context.ts';
import { constantOf } from '../../parse/mdx/constants.ts';

export interface MarpConfig {
  /** The theme that the command gives every deck: a name, or the path of its sheet. */
  theme?: string | undefined;
  /** Sheets, folders of sheets, and web addresses. */
  themeSet: string[];
  /** Whether a line breaks wherever its author broke it. */
  breaks: boolean;
  /** The deck's folder and those above it, up to the project's. */
  folders: string[];
}

type Options = Record<string, unknown>;

const dataFiles = ['.marprc', '.marprc.yml', '.marprc.yaml', '.marprc.json'];
const scriptFiles = ['js', 'mjs', 'cjs', 'ts'].flatMap((extension) => [
  `marp.config.${extension}`,
  `.marprc.${extension}`,
]);

/** The object that a script exports, as far as it is written out. The script is not run. */
function exportedBy(script: string): unknown {
  const start = script.search(/(?<=(?:module\.exports\s*=|export default|const config\b[^=]*=)[\s\w(]*)\{/);
  if (start < 0) return undefined;
  // The object ends at one of the last braces.
  const ends = [...script.matchAll(/\}/g)].map(({ index }) => index + 1).slice(-20);
  return ends.map((end) => constantOf(script.slice(start, end))).findLast(isRecord);
}

function parsed(text: string | undefined, parse: (text: string) => unknown): Options {
  try {
    const value = text && parse(text);
    return isRecord(value) ? value : {};
  } catch {
    return {}; // Marp will not read it either. A theme that goes missing is reported.
  }
}

/** What the scripts of package.json pass to the command, as in `marp --theme a.css`. */
function flagsIn(scripts: unknown): Options {
  const commands = Object.values(isRecord(scripts) ? scripts : {}).filter((each) => String(each).includes('marp'));
  const flag = (name: string): string | undefined =>
    new RegExp(`--${name}[ =]['"]?([^\\s'"]+)`).exec(commands.join(' '))?.[1];
  return { theme: flag('theme'), themeSet: flag('theme-set') };
}

function configsIn(folder: string, context: Context): Options[] {
  const read = (name: string, parse: (text: string) => unknown): Options =>
    parsed(readText(join(folder, name), context.files), parse);
  const { marp, scripts } = read('package.json', JSON.parse);
  // The editor's JSON has comments, so it is read as JavaScript.
  const editor = read('.vscode/settings.json', (text) => exportedBy(`export default ${text.slice(text.indexOf('{'))}`));
  const breaks = editor['markdown.marp.breaks'] === 'off' ? false : undefined;
  return [
    ...dataFiles.map((name) => read(name, parseYaml)),
    ...scriptFiles.map((name) => read(name, exportedBy)),
    isRecord(marp) ? marp : {},
    flagsIn(scripts),
    { themeSet: editor['markdown.marp.themes'], options: { markdown: { breaks } } },
  ];
}

export function readConfig(context: Context): MarpConfig {
  const config: MarpConfig = { themeSet: [], breaks: true, folders: [] };
  for (let folder = dirname(context.file); isInside(context.files.root, folder); folder = dirname(folder)) {
    config.folders.push(folder);
    const locate = (path: string): string => (/^https?:/.test(path) ? path : join(folder, path));
    for (const { theme, themeSet, options, engine } of configsIn(folder, context)) {
      if (engine)
        context.notSupported(
          context.start,
          "The engine in Marp's config",
          'Write what it adds as Markdown, HTML or CSS.',
        );
      const name = textValue(theme);
      config.theme ??= name?.endsWith('.css') ? locate(name) : name;
      config.themeSet.push(...textsOf(themeSet).map(locate));
      if (isRecord(options) && isRecord(options.markdown) && options.markdown.breaks === false) config.breaks = false;
    }
    if (folder === dirname(folder)) break;
  }
  return config;
}
