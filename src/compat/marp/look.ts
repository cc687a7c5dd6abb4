// Marp's own library gives the themes, and turns them and the author's sheets into the CSS that Marp would use.
import { basename, join } from 'node:path';
import { Marp } from '@marp-team/marp-core';
import { textValue } from '../../input/values.ts';
import { setLook } from '../shared/looks/look.ts';
import { ownSheet } from '../shared/looks/packaged.ts';
import { RecentResults } from '../shared/looks/recent-results.ts';
import { readSheet, resolveSheet, type Sheet } from '../shared/looks/sheets.ts';
import type { Content } from '../../model/tree.ts';
import type { Context } from '../../parse/context.ts';
import { chooseTheme } from '../shared/syntax/slides.ts';
import type { MarpConfig } from './config.ts';

/** A `<style>` of the deck. One that is `scoped` has the number of its slide. */
export interface DeckSheet extends Sheet {
  slide?: number | undefined;
}

/** Where themes are kept, for a deck whose command names them in a place that we cannot read. */
const usualFolders = ['.', 'themes', 'theme', 'css', 'styles', 'assets', '.marp', '.vscode'];
const themeName = /@theme +([^\s*]+)/;
const sectionTag = /(?<![\w.#"'-])section(?![\w-])(?=[^{};]*\{)/g;
/** A rule that stands between two sheets, to cut them apart again. */
const seam = { css: 'lectern-seam{top:0}', packed: /[^{}/;]*lectern-seam\s*\{[^{}]*\}/ };

const newMarp = (): Marp => new Marp({ minifyCSS: false });
/** It has only Marp's own themes, and serves each deck that adds none. */
const plainMarp = newMarp();
const plainSheets = new RecentResults<string>();

/** The CSS that Marp makes of a theme and of the sheets that come after it. */
function pack(marp: Marp, theme: string, after: string): string {
  const make = (): string =>
    marp.themeSet.pack(theme, { after, containers: [] }).replace(sectionTag, 'div:where(.marp)');
  return marp === plainMarp ? plainSheets.getOrMake(`${theme}\n${after}`, make) : make();
}

/** The project's themes by their names. Those that its config names come first. */
function themesOf({ themeSet, folders }: MarpConfig, context: Context): Map<string, Sheet> {
  const places = [...themeSet, ...folders.flatMap((folder) => usualFolders.map((name) => join(folder, name)))];
  const files = places.flatMap((place) => {
    const folder = place.replace(/[\\/]\*.*/, '');
    return folder.endsWith('.css') ? folder : context.files.list(folder).map((name) => join(folder, name));
  });
  const themes = new Map<string, Sheet>();
  for (const file of new Set(files)) {
    const sheet = file.endsWith('.css') ? readSheet(file, context) : undefined;
    const name = sheet && themeName.exec(sheet.css)?.[1];
    if (name && !themes.has(name)) themes.set(name, sheet);
  }
  return themes;
}

/** The size that the theme declares under a name, as in `@size 4:3 960px 720px`, or else its own. */
function sizeOf({ themeSet }: Marp, theme: string, name: string | undefined): { width: number; height: number } {
  const sizes = [themeSet.getThemeMeta(theme, 'size') ?? []].flat().map((size) => size.split(/\s+/));
  const [, width = '', height = ''] = sizes.findLast(([each]) => each === name) ?? [];
  return {
    width: parseFloat(width) || Number(themeSet.getThemeProp(theme, 'widthPixel')) || 1280,
    height: parseFloat(height) || Number(themeSet.getThemeProp(theme, 'heightPixel')) || 720,
  };
}

/** Gives a Marp deck its look. `nodes` are all of its slides. */
export function setMarpLook(sheets: DeckSheet[], nodes: Content[], config: MarpConfig, context: Context): void {
  const { data, places } = context.head;
  let marp = plainMarp;
  const themes = themesOf(config, context);
  const added = new Set<string>();
  /** Whether there is a theme of this name. The project's are added as they are asked for, unless they would import themselves. */
  const isTheme = (name: string): boolean => {
    const sheet = themes.get(name);
    if (sheet && !added.has(name)) {
      added.add(name);
      if (marp === plainMarp) marp = newMarp();
      marp.themeSet.add(`/* @theme ${name} */${resolveSheet(sheet, context, isTheme)}`);
    }
    return marp.themeSet.has(name);
  };

  const forced = config.theme?.endsWith('.css') ? readSheet(config.theme, context) : undefined;
  const forcedName = forced ? (themeName.exec(forced.css)?.[1] ?? basename(forced.at.file)) : config.theme;
  if (forced && forcedName) themes.set(forcedName, forced);
  const named = forcedName && isTheme(forcedName) ? forcedName : (textValue(data.theme) ?? forcedName);
  const theme = named && isTheme(named) ? named : 'default';
  if (named && theme !== named && !chooseTheme(context)) {
    const fix = `The slides have Marp's default theme. Put a sheet with /* @theme ${named} */ beside the deck, or list it in themeSet.`;
    context.notSupported(places.get('theme') ?? context.start, `The theme "${named}"`, fix);
  }

  const after = sheets.map((sheet) => seam.css + resolveSheet(sheet, context, isTheme)).join('\n');
  const [themeCss = '', ...ownCss] = pack(marp, theme, after).split(seam.packed);
  const own = ownCss.map((css, index) => {
    const slide = sheets[index]?.slide;
    return slide === undefined ? css : css.replaceAll('div:where(.marp)', `div[data-slide="${slide}"]`);
  });
  setLook(
    { label: 'Marp', ...sizeOf(marp, theme, textValue(data.size)), margin: 0, isChosen: Boolean(named) },
    { bridge: ownSheet('marp/marp-theme.css'), theme: themeCss, own: ownSheet('marp/marp.css') + own.join('\n') },
    nodes,
    context,
  );
}
