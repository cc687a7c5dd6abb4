// Loads the plugins that the config names, and settles which of them has which name.
import { readFileSync } from 'node:fs';
import { provedLanguages } from '../code/fence-terms.ts';
import { slideThemes } from '../config/front-matter.ts';
import type { Project } from '../config/project.ts';
import { placeOfOption } from '../config/site.ts';
import { constructNamed, drawnLanguages } from '../constructs/index.ts';
import { notesName } from '../constructs/unknown.ts';
import { forgetRunaways } from '../limits/limited-worker.ts';
import type { PluginName, SitePlugins } from '../model/plugins.ts';
import { fixFor, hostAt } from '../plugins/host.ts';
import { PluginError } from '../plugins/plugin-error.ts';
import type { Description } from '../plugins/protocol.ts';
import { suggest } from '../problems/near-match.ts';
import type { Location, Problem } from '../problems/problem.ts';

export interface LoadedPlugins {
  forDocuments: SitePlugins;
  /** The style sheet of each theme, by its name. */
  themes: Record<string, string>;
  css: string[];
  /** The modules, and all that they import. */
  files: string[];
}

type Kind = 'constructs' | 'fences' | 'themes';

const nouns: Record<Kind, string> = { constructs: 'directive', fences: 'code block language', themes: 'theme' };

/** Directives that are read before constructs are. */
const reservedDirectives = ['include', 'fence-options'];

function isLecterns(kind: Kind, name: string): boolean {
  // What looks like speaker notes must stay private.
  if (kind === 'constructs') {
    const own = constructNamed(name);
    if (own) return !own.yieldsToPlugins;
    return reservedDirectives.includes(name) || notesName.test(name);
  }
  if (kind === 'themes') return [...slideThemes, 'original'].includes(name);
  // A site may have drawn PlantUML with a plugin before Lectern did.
  if (name === 'plantuml' || name === 'puml') return false;
  return Object.hasOwn(provedLanguages, name) || Object.hasOwn(drawnLanguages, name);
}

/** Throws a `PluginError` with a problem at the config's line for each plugin that cannot be used. */
export async function loadPlugins({ config, root }: Project): Promise<LoadedPlugins> {
  const modules = [...new Set(config.plugins)];
  const host = hostAt(root);
  forgetRunaways();
  await host.prepare(modules);

  const problems: Problem[] = [];
  const refuse = (place: Location, message: string, fix: string): void => {
    problems.push({ ...place, rule: 'source', severity: 'error', message, fix });
  };
  const owners: Record<Kind, Map<string, PluginName>> = { constructs: new Map(), fences: new Map(), themes: new Map() };
  const claim = (kind: Kind, name: string, plugin: PluginName): void => {
    const place = placeOfPlugin(plugin.module, root);
    const has = `The plugin "${plugin.name}" has the ${nouns[kind]} "${name}"`;
    const rival = owners[kind].get(name);
    if (isLecterns(kind, name))
      refuse(place, `${has}, but Lectern already uses that name.`, 'Rename it in the plugin.');
    else if (!rival) owners[kind].set(name, plugin);
    else if (rival === plugin) refuse(place, `${has} twice.`, 'Remove one of them from the plugin.');
    else
      refuse(
        place,
        `${has}, and so does the plugin "${rival.name}".`,
        'Remove one of the plugins, or rename it in one.',
      );
  };

  const descriptions: Description[] = [];
  for (const module of modules) {
    const answer = await host.describe(module);
    if ('failure' in answer) {
      const message = `The plugin "${module}" cannot be loaded: ${answer.failure.reason}`;
      refuse(placeOfPlugin(module, root), message, fixFor(answer.failure, 'Fix the plugin'));
      continue;
    }
    const description = answer.value;
    const plugin = { module, name: description.name };
    descriptions.push(description);
    for (const name of description.constructs) claim('constructs', name, plugin);
    for (const name of description.fences) claim('fences', name, plugin);
    for (const name of Object.keys(description.themes)) claim('themes', name, plugin);
  }

  const themeNames = [...slideThemes, ...Object.keys(config.themes), ...owners.themes.keys()];
  if (!problems.length && config.theme !== undefined && !themeNames.includes(config.theme))
    refuse(placeOfOption(['theme'], root), 'The option "theme" is not a theme.', suggest(config.theme, themeNames));
  if (problems.length) throw new PluginError(problems, host.files());

  return {
    forDocuments: {
      root,
      key: host.key(),
      constructs: Object.fromEntries(owners.constructs),
      fences: Object.fromEntries(owners.fences),
      labels: config.labels,
    },
    themes: Object.fromEntries(descriptions.flatMap(({ themes }) => Object.entries(themes))),
    css: descriptions.flatMap(({ css }) => css),
    files: host.files(),
  };
}

/** Where the config names a plugin. If its text does not tell, the place of the option. */
function placeOfPlugin(module: string, root: string): Location {
  const option = placeOfOption(['plugins'], root);
  if (option.file === root) return option;
  const lines = readFileSync(option.file, 'utf8').split('\n');
  for (let index = option.line - 1; index < lines.length; index++) {
    const offsets = [`'${module}'`, `"${module}"`].map((quoted) => lines[index]?.indexOf(quoted) ?? -1);
    const offset = Math.max(...offsets);
    if (offset >= 0) return { file: option.file, line: index + 1, column: offset + 1 };
  }
  return option;
}
