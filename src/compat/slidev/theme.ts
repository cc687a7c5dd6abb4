// A Slidev theme is a package of sheets, layouts and components. The deck's own folder has the same shape.
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { isRecord, textValue, wordsOf } from '../../input/values.ts';
import type { Scheme } from '../shared/looks/selectors.ts';
import type { Sheet } from '../shared/looks/sheets.ts';
import type { Context } from '../../parse/context.ts';
import { chooseTheme } from '../shared/syntax/slides.ts';
import { findPackage, readJson, readPackaged } from './packages.ts';

export interface Theme {
  /** The folders of the deck, its add-ons and its theme. The first that has a layout or a component counts. */
  roots: string[];
  /** The front matter, over what the theme sets. */
  settings: Record<string, unknown>;
  scheme: Scheme;
}

const shipped = (name: string): string | undefined =>
  /^(@slidev\/theme-)?(default|seriph)$/.test(name)
    ? dirname(createRequire(import.meta.url).resolve(`@slidev/theme-${name.replace(/.*-/, '')}/package.json`))
    : undefined;

/** The package that a theme's or an add-on's short name stands for, the usual one first. */
function packagesFor(name: string, kind: 'theme' | 'addon'): string[] {
  if (name.startsWith('@') || name.startsWith(`slidev-${kind}-`)) return [name];
  const [official, other] = [`@slidev/${kind}-${name}`, `slidev-${kind}-${name}`];
  return /^(apple-basic|bricks|shibainu)$/.test(name) ? [official] : [other, official];
}

function folderOf(name: string, kind: 'theme' | 'addon', context: Context): string | undefined {
  if (/^[./]/.test(name)) return [resolve(dirname(context.file), name)].find((folder) => context.files.exists(folder));
  return packagesFor(name, kind)
    .map((each) => findPackage(each, context))
    .find(Boolean);
}

export function readTheme(context: Context): Theme {
  const { data, places } = context.head;
  const report = (name: string, kind: 'theme' | 'addon'): void => {
    const install = /^[./]/.test(name)
      ? 'Fix its path.'
      : `Install it in the project: npm install ${packagesFor(name, kind)[0]}`;
    const at = places.get(kind === 'theme' ? 'theme' : 'addons') ?? context.start;
    context.notSupported(at, `The ${kind === 'theme' ? 'theme' : 'add-on'} "${name}"`, install);
  };
  const name = textValue(data.theme) ?? 'default';
  const found = name === 'none' ? undefined : (shipped(name) ?? folderOf(name, 'theme', context));
  if (!found && name !== 'none' && !chooseTheme(context)) report(name, 'theme');
  const folder = found ?? (name === 'none' ? undefined : shipped('default'));
  const addons = wordsOf(data.addons).flatMap(
    (addon) => folderOf(addon, 'addon', context) ?? report(addon, 'addon') ?? [],
  );

  const manifest = folder && readJson(join(folder, 'package.json'), context);
  const meta = isRecord(manifest) && isRecord(manifest.slidev) ? manifest.slidev : {};
  const defaults = isRecord(meta.defaults) ? meta.defaults : {};
  const merged = (key: string): object => ({
    ...(isRecord(defaults[key]) && defaults[key]),
    ...(isRecord(data[key]) && data[key]),
  });
  const settings: Theme['settings'] = {
    ...defaults,
    ...data,
    fonts: merged('fonts'),
    themeConfig: merged('themeConfig'),
  };
  // A theme that has one scheme insists on it. One that is missing may say so in its name.
  const schemes = [meta.colorSchema, settings.colorSchema, !found && /dark|dracula|night/.test(name) && 'dark'];
  const scheme = schemes.find((each) => each === 'light' || each === 'dark') ?? 'auto';
  return { roots: [dirname(context.file), ...addons, ...(folder ? [folder] : [])], settings, scheme };
}

/** The sheets of a theme or of the deck. A script among them only lists others. */
export function sheetsIn(root: string, context: Context): Sheet[] {
  const read = (file: string): Sheet[] => {
    const css = readPackaged(file, context);
    return css === undefined ? [] : [{ css, at: { file, line: 1, column: 1 } }];
  };
  return ['styles/index.ts', 'styles/index.js', 'styles/index.css', 'styles.css', 'style.css'].flatMap((name) => {
    const [entry] = read(join(root, name));
    if (!entry || name.endsWith('.css')) return entry ?? [];
    // Prism is not in use.
    const paths = [...entry.css.matchAll(/^import ['"](\.[^'"]*)['"]/gm)]
      .map(([, path = '']) => path)
      .filter((path) => !path.includes('prism'));
    for (const path of paths.filter((each) => !each.endsWith('.css')))
      context.notSupported(context.start, `The style sheet "${path}"`, 'Write it as plain CSS.');
    return paths.filter((path) => path.endsWith('.css')).flatMap((path) => read(join(root, 'styles', path)));
  });
}
