// The first step of loading a site: its documents are found and compiled, each by itself.
import { join, relative, sep } from 'node:path';
import type { CompileJob } from '../compile/compile.ts';
import type { FrontMatter } from '../config/front-matter.ts';
import type { Project } from '../config/project.ts';
import { isInside } from '../input/project-files.ts';
import { isTrue } from '../input/values.ts';
import type { CompiledDocument } from '../model/document.ts';
import { extendDocument } from '../model/held-sections.ts';
import type { SitePlugins } from '../model/plugins.ts';
import { langOf } from '../site/editions.ts';
import { isDraftByDefault } from '../site/exclusions.ts';
import type { Entry, Site } from '../site/model.ts';
import type { Unplaced } from '../site/place-documents.ts';
import type { EditionPlan, Plan } from '../site/plan.ts';
import { urlOf } from '../site/urls.ts';
import { Compiler, type OnCompiled } from './compiler.ts';
import { discover } from './discover.ts';
import { type History, readHistory } from './git.ts';

export interface CompileOptions {
  compiler?: Compiler;
  /** The documents, if the caller has just discovered them. */
  entries?: Entry[];
  /** Called for each document with components or expressions, as soon as it is compiled. */
  foundCode?: () => void;
  progress?: (done: number, total: number) => void;
  /** What git knows, if the caller has asked already. */
  history?: Promise<History>;
}

/** What a site is made from. */
export interface Content {
  /** Drafts are among them. */
  documents: Unplaced[];
  /** The files that the documents read or looked for. */
  dependencies: Set<string>;
  history: History;
  /** The style sheet of each theme that the site or a plugin adds. */
  themes: Record<string, string>;
  plugins?: SitePlugins;
  pluginCss: string[];
  pluginFiles: string[];
}

export async function compileContent(project: Project, plan: Plan, options: CompileOptions): Promise<Content> {
  const { config, contentRoot, projectRoot } = project;
  const entries = options.entries ?? discover(project, plan);
  const isInContent = entries.every(({ file }) => isInside(contentRoot, file));
  const plugins = config.plugins.length ? await (await import('./site-plugins.ts')).loadPlugins(project) : undefined;
  const themes = { ...plugins?.themes, ...config.themes };
  const offered = { themes: Object.keys(themes), plugins: plugins?.forDocuments };
  const jobs = entries.map((entry) => ({ ...jobOf(entry, plan, project), ...offered }));
  const onCompiled: OnCompiled = ({ document }, done) => {
    options.progress?.(done, jobs.length);
    if (document.mdxModule) options.foundCode?.();
  };
  const compiler = options.compiler ?? new Compiler();
  const [compiled, history] = await Promise.all([
    compiler.compile(jobs, onCompiled, project.extensions),
    options.history ?? readHistory(isInContent ? contentRoot : projectRoot),
  ]);

  const documents = compiled.map(({ document }, index): Unplaced => {
    const entry = entries[index]!;
    const edition = planFor(entry, plan);
    const lang = langOf(edition, plan, project);
    // A guess from the script yields to a language that the site names.
    const guess = lang === 'en' && !edition.locale ? document.lang : undefined;
    return extendDocument(document, {
      ...entry,
      frontMatter: withDefaults(document, entry, plan),
      language: document.frontMatter.lang ?? guess ?? lang,
      editUrl: editUrlOf(entry.file, project, history),
      updated: history.updated.get(entry.file),
    });
  });
  return {
    documents,
    dependencies: new Set(compiled.flatMap((each) => Object.keys(each.dependencies))),
    history,
    themes,
    plugins: plugins?.forDocuments,
    pluginCss: plugins?.css ?? [],
    pluginFiles: [...(plugins?.files ?? [])],
  };
}

/** A document's front matter, and what a config says in its place. */
function withDefaults({ frontMatter, ownData }: CompiledDocument, { file }: Entry, plan: Plan): FrontMatter {
  if (!isDraftByDefault(file, plan.exclusions) || isTrue(ownData.published)) return frontMatter;
  return { ...frontMatter, draft: true };
}

const planFor = ({ edition }: Entry, { editions }: Plan): EditionPlan =>
  editions.find(({ prefix }) => prefix === edition) ?? editions[0];

/** The job that one document of a loaded site was compiled with. */
export function jobFor(entry: Entry, { plan, project, themes, plugins }: Site): CompileJob {
  return { ...jobOf(entry, plan, project), themes: Object.keys(themes), plugins };
}

function jobOf(entry: Entry, plan: Plan, project: Project): CompileJob {
  const { file, source } = entry;
  const { config, contentRoot, projectRoot, dialect, notes, sourceLines } = project;
  const inDecks =
    relative(join(contentRoot, '..'), file).split(sep).slice(0, -1).includes('decks') ||
    (file.startsWith(config.content + sep) && relative(config.content, file).split(sep).includes('decks'));
  return {
    file,
    contentRoot: source.contentRoot ?? contentRoot,
    compat: config.compat,
    readerSettings: plan.readerSettings,
    lang: langOf(planFor(entry, plan), plan, project),
    labels: config.labels,
    projectRoot,
    inDecks,
    dialect,
    math: config.math,
    notes,
    sourceLines,
  };
}

function editUrlOf(file: string, { config, root }: Project, { editing }: History): string | undefined {
  const from = config.editUrl ? { root, url: config.editUrl.replace(/\/?$/, '/') } : editing;
  return from && from.url + urlOf('', relative(from.root, file).replaceAll(sep, '/'));
}
