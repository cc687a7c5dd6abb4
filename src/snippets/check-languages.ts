import { mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { LanguageSettings } from '../config/languages.ts';
import type { Snippet } from '../model/snippet.ts';
import { hash, ResultCache } from './cache.ts';
import { checkScripts } from './check-scripts.ts';
import { commandLanguage } from './command.ts';
import { execute, sameEverywhere, timeLimit } from './execute.ts';
import { searchPath } from './find-program.ts';
import { startFindings, type Findings } from './findings.ts';
import type { Language, Runnable, Workplace } from './language.ts';
import { languages } from './languages.ts';
import { stateOfPrograms, stateOfProject } from './project-state.ts';
import { scriptsOf } from './script.ts';

export interface LanguageOptions {
  /** The folder of the config. */
  root: string;
  /** The folder whose files the snippets may depend on. */
  projectRoot: string;
  progress?: (done: number, total: number) => void;
}

/** The languages that a config turns on, and the names that it sets to `true` though they are not built in. */
export function chooseLanguages(settings: LanguageSettings): { chosen: Language[]; unknown: string[] } {
  const chosen = new Set<Language>();
  const unknown: string[] = [];
  for (const [name, setting] of Object.entries(settings)) {
    const builtIn = languages.find(({ names }) => names.includes(name));
    const otherNames = builtIn?.names.filter((each) => !(each in settings)) ?? [];
    if (typeof setting === 'object') chosen.add(commandLanguage([name, ...otherNames], setting));
    else if (setting && builtIn) chosen.add(builtIn);
    else if (setting) unknown.push(name);
  }
  // A command comes first, so that it can take one name of a language that is built in.
  return { chosen: [...chosen].sort((a, b) => Number(languages.includes(a)) - Number(languages.includes(b))), unknown };
}

/** The `snippet` rule. Throws a `UsageError` if there is something to check and no interpreter for it. */
export async function checkLanguages(
  documents: { file: string; snippets: Snippet[] }[],
  chosen: Language[],
  { root, projectRoot, progress }: LanguageOptions,
): Promise<Findings> {
  const languageOf = (snippet: Snippet): Language | undefined =>
    chosen.find(({ names }) => names.includes(snippet.language));
  const findings = startFindings(documents.flatMap(({ snippets }) => snippets.filter(languageOf)));
  const total = findings.counts.total - findings.counts.skipped;
  if (total === 0) return findings;

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'lectern-snippets-')));
  try {
    const workplace = workplaceIn(scratch, root);
    const project = stateOfProject(projectRoot);
    const { NODE_ENV, NODE_OPTIONS, NODE_PATH } = process.env;
    const surroundings = hash(project.digest, stateOfPrograms(searchPath(root)), NODE_ENV, NODE_OPTIONS, NODE_PATH);
    let done = 0;
    const finished = (): void => {
      done++;
      progress?.(done, total);
    };
    const work: (() => Promise<void>)[] = [];
    for (const language of chosen) {
      const isOwn = (snippet: Snippet): boolean => languageOf(snippet) === language;
      const toRunnable = (snippet: Snippet): Runnable => language.toRunnable?.(snippet) ?? snippet;
      const scripts = documents.flatMap(({ file, snippets }) =>
        scriptsOf(snippets.filter(isOwn).map(toRunnable), file),
      );
      if (scripts.length === 0) continue;
      const interpreter = await language.open(workplace);
      const cache = new ResultCache('snippets', hash(language.names, interpreter.identity, surroundings));
      work.push(() => checkScripts(scripts, { interpreter, workplace, cache, project }, findings, finished));
    }
    // Nothing runs until every tool is known to be there.
    for (const check of work) await check();
    return findings;
  } finally {
    await rm(scratch, { recursive: true, force: true }).catch(() => undefined);
  }
}

function workplaceIn(scratch: string, root: string): Workplace {
  const seconds = timeLimit();
  const common = { ...process.env, ...sameEverywhere, PATH: searchPath(root), NO_COLOR: '1', FORCE_COLOR: undefined };
  let folders = 0;
  return {
    root,
    run: ({ program, args, env }, cwd) => execute({ program, args, cwd, env: { ...common, ...env } }, seconds),
    newFolder() {
      const folder = join(scratch, String(folders++));
      mkdirSync(folder);
      return folder;
    },
  };
}
