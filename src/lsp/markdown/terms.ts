// All that an author can write in a site, gathered from the compiler's tables.
import { bundledLanguagesInfo } from 'shiki/langs';
import type { z } from 'zod';
import { adaptersOf } from '../../build/adapter.ts';
import { fenceOptions, provedLanguages } from '../../code/fence-terms.ts';
import { roleOptions } from '../../compile/exercises/roles.ts';
import { frontMatterSchema, looseKeys, slideThemes } from '../../config/front-matter.ts';
import { constructNamed, directives, drawnLanguages } from '../../constructs/index.ts';
import type { PluginName } from '../../model/plugins.ts';
import type { DirectiveTerm, FenceOptionTerm, Term, Terms } from '../../model/term.ts';
import { includeTerm } from '../../parse/includes.ts';
import type { Site } from '../../site/model.ts';

export interface KeyTerm extends Term {
  /** The keys that it holds. */
  keys?: Terms<KeyTerm>;
}

/** The term of a name, however it is capitalised. */
export function termNamed<Kind extends Term>(terms: Terms<Kind>, name: string): Kind | undefined {
  return Object.entries(terms).find(([each]) => each.toLowerCase() === name.toLowerCase())?.[1];
}

function termsOfPlugins(noun: string, owners: Record<string, PluginName> = {}): Terms {
  const terms: Terms = {};
  for (const [name, plugin] of Object.entries(owners))
    terms[name] = { description: `A ${noun} of the plugin "${plugin.name}".` };
  return terms;
}

/** The directives with two colons, or those with more. A plugin's can be written in both ways. */
export function directivesOf({ plugins }: Site, isLeaf: boolean): Terms<DirectiveTerm> {
  const all = Object.entries({ ...directives, include: includeTerm });
  const own = all.filter(([, term]) => Boolean(term.isLeaf) === isLeaf);
  return { ...Object.fromEntries(own), ...termsOfPlugins('directive', plugins?.constructs) };
}

/** The directive that a name stands for, as `warning` does for `caution`. */
export function withoutAlias(name: string): string {
  const lowerCase = name.toLowerCase();
  return constructNamed(lowerCase)?.aliases?.[lowerCase] ?? name;
}

/** Lectern's own languages come first, and then those that are only highlighted. */
export function languagesOf({ plugins, project }: Site): Terms {
  const terms: Terms = { ...provedLanguages, ...drawnLanguages, ...termsOfPlugins('code block', plugins?.fences) };
  terms.text ??= { description: 'Plain text, without colours.' };
  for (const [alias, name] of Object.entries(project.extensions?.shiki?.langAlias ?? {}))
    terms[alias] ??= { description: `Code that is highlighted as ${name}.` };
  for (const { id, name, aliases = [] } of bundledLanguagesInfo)
    for (const each of [id, ...aliases]) terms[each] ??= { description: `Code that is highlighted as ${name}.` };
  return terms;
}

export const allFenceOptions: Terms<FenceOptionTerm> = { ...fenceOptions, ...roleOptions };

export function fenceOptionsFor(language: string): Terms {
  const fitting = Object.entries(allFenceOptions).filter(([, { languages }]) => languages?.includes(language) ?? true);
  return Object.fromEntries(fitting);
}

type Schemas = Record<string, z.ZodType>;

function termsOfSchemas(schemas: Schemas): Terms<KeyTerm> {
  const terms: Terms<KeyTerm> = {};
  for (const [name, schema] of Object.entries(schemas)) {
    const { values, keys } = (schema.meta() ?? {}) as { values?: string[]; keys?: Schemas };
    terms[name] = { description: schema.description ?? '', values, keys: keys && termsOfSchemas(keys) };
  }
  return terms;
}

/** The keys of the front matter, with the values that this site has for them. */
export function frontMatterKeysOf(site: Site): Terms<KeyTerm> {
  const terms: Terms<KeyTerm> = { ...termsOfSchemas(frontMatterSchema), ...looseKeys };
  const dialects = adaptersOf(site.project.config).flatMap(({ documents }) => documents.dialects);
  const valuesOfSite = {
    theme: [...slideThemes, ...Object.keys(site.themes)],
    dialect: ['lectern', ...dialects],
    tags: [...site.tags.keys()],
  };
  for (const [name, values] of Object.entries(valuesOfSite)) {
    const term = terms[name];
    if (term) terms[name] = { ...term, values };
  }
  return terms;
}

/** A term's description, and the names that it holds or the values that it takes. */
export function explain({ description, values, attributes, keys }: DirectiveTerm & KeyTerm): string {
  const lists = { Attributes: Object.keys(attributes ?? {}), Keys: Object.keys(keys ?? {}), Values: values ?? [] };
  const paragraphs = [description];
  for (const [title, names] of Object.entries(lists))
    if (names.length) paragraphs.push(`${title}: ${names.map((name) => `\`${name}\``).join(', ')}`);
  return paragraphs.join('\n\n');
}
