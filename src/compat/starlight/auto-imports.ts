// The integration astro-auto-import lets a site's MDX use components without importing them.
import { dirname, isAbsolute, parse, relative, resolve, sep } from 'node:path';
import { importsOf } from '../../parse/mdx/imports.ts';
import type { Expander } from '../../parse/syntax.ts';
import { findTags } from '../../parse/tags.ts';
import { isData } from '../../parse/javascript/values.ts';
import { originOf } from '../shared/origin.ts';
import type { AutoImport } from '../shared/reader-settings.ts';
import type { ConfigReader } from '../shared/site/config-reader.ts';

/** Reads the option `imports`. Each entry is the path of a component, or a map from modules to their names. */
export function readAutoImports(options: unknown, root: string, reader: ConfigReader): AutoImport[] {
  const moduleOf = (specifier: string): string => (specifier.startsWith('.') ? resolve(root, specifier) : specifier);
  const namedIn = ([specifier, names]: [string, unknown]): AutoImport[] => {
    const from = moduleOf(specifier);
    if (typeof names === 'string') return [{ name: names, clause: `* as ${names}`, from }];
    return reader.list(names).map((each) => {
      const [exported = '', name = exported] = reader.list(each).map(String);
      if (exported === 'default') return { name, clause: name, from };
      return { name, clause: name === exported ? `{ ${name} }` : `{ ${exported} as ${name} }`, from };
    });
  };
  return reader.list(reader.record(options).imports).flatMap((entry) => {
    if (isData(entry)) return Object.entries(entry).flatMap(namedIn);
    const path = reader.path(entry) ?? '';
    const name = parse(path).name.replace(/[^\w]/g, '');
    return { name, clause: name, from: moduleOf(path) };
  });
}

/** Writes out the imports that a document needs for the components that it uses. */
export const autoImports: Expander = (source, context) => {
  const offered = originOf(context).autoImports ?? [];
  if (!offered.length || source.layout !== 'mdx') return [];
  const used = new Set(findTags(source).map(({ name }) => name.split('.')[0]));
  const imported = importsOf(source).flatMap(({ names }) => [...names.keys()]);
  const exported = Array.from(source.text.matchAll(/^export (?:const|function) (\w+)/gm), ([, name]) => name);
  const missing = offered.filter(({ name }) => used.has(name) && !imported.includes(name) && !exported.includes(name));
  if (!missing.length) return [];

  const folder = dirname(source.locate(0).file);
  const statements = missing.map(({ clause, from }) => {
    const specifier = isAbsolute(from) ? `./${relative(folder, from).replaceAll(sep, '/')}` : from;
    return `import ${clause} from ${JSON.stringify(specifier.replace('./../', '../'))};\n`;
  });
  return [{ start: 0, end: 0, text: `${statements.join('')}\n` }];
};
