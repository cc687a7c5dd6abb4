import { existsSync, readFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { configFileIn } from '../config/site.ts';
import { packageFile } from '../installation.ts';
import type { Code } from '../model/document.ts';
import { type Location, messageOf, type Problem } from '../problems/problem.ts';
import type { Document, Site } from '../site/model.ts';
import { placeOfText } from '../site/place-of-text.ts';
import { isInside } from '../input/project-files.ts';
import { adviceFor, cluesIn } from './component-advice.ts';
import { modulePattern } from './mdx-module.ts';
import { refusedEntry } from './refused-entry.ts';
import { isSameFile, toViteId } from './vite-ids.ts';

interface BuildError {
  id?: string;
  stack?: string;
  loc?: { file?: string; line?: number; column?: number };
  errors?: BuildError[];
  /** Some of Astro's errors have this in the place of a message. */
  title?: string;
  /** What to do about it. */
  hint?: string;
}

/** Captures an import that the bundler cannot find, and the file that has it. */
const unresolvedImport = /failed to resolve import "([^"]+)" from "([^"]+)"/i;

/** An error in the author's JavaScript, at the nearest place in the author's files. `rendering` is the document at work. */
export function blame(thrown: unknown, { documents, project }: Site, rendering?: Document): Problem {
  const refused = refusedEntry(thrown, project.root);
  if (refused) return refused;
  const error: BuildError = (thrown as BuildError | undefined)?.errors?.[0] ?? thrown ?? {};
  const said = stripVTControlCharacters(messageOf(error) || (error.title ?? '')).replace(/\.lectern-program\.mdx/g, '');
  const reason = (said.split('\n').find((line) => line.trim()) ?? '').replace(/^\d+:\d+: /, '');
  const path = (error.loc?.file ?? error.id ?? '').replace(/\?.*/, '');
  // Astro names a page of the project's own from the project's root.
  const file = path.startsWith('src/') ? join(project.root, path) : path;
  const base = { rule: 'source', severity: 'error', message: `This cannot be rendered: ${reason}` } as const;
  const advice = adviceFor(said);
  const [, missing = '', importer = ''] = unresolvedImport.exec(said) ?? [];
  if (existsSync(importer) && !documents.some((each) => isSameFile(importer, each.file))) {
    const fix = advice ?? 'Install the package, or fix the path.';
    return { ...base, ...placeOfText(normalize(importer), missing), fix };
  }
  if (existsSync(file) && !isInside(packageFile('src'), file))
    return {
      ...base,
      file: normalize(file),
      line: error.loc?.line ?? 1,
      column: error.loc?.column || 1,
      fix: advice ?? 'Fix the component.',
    };
  const named = (each: Document): boolean =>
    isSameFile(modulePattern.exec(file)?.[1] ?? '', each.file) ||
    said.includes(each.file) ||
    said.includes(toViteId(each.file));
  const document = rendering ?? documents.find((each) => each.mdxModule && named(each));
  const fix = advice ?? 'Fix the JavaScript. If it is meant as text, put it in backticks.';
  return document
    ? { ...base, ...likeliest(document, reason, cluesIn(reason, error.stack)), fix }
    : { ...base, ...inProject(project.root, said), fix: advice ?? error.hint };
}

/** The place in the config of a name that the message quotes, or else the project as a whole. */
function inProject(root: string, message: string): Location {
  const [file, name] = [configFileIn(root), /"([^"\n]+)"/.exec(message)?.[1]];
  const isInConfig = file && name && readFileSync(file, 'utf8').includes(name);
  return isInConfig ? placeOfText(file, name) : { file: root, line: 1, column: 1 };
}

/** The first of a document's code that uses a name which the message holds. */
function likeliest(document: Document, message: string, clues: string[]): Location {
  const { statements = [], pieces = [] } = document.mdxModule ?? {};
  const quoted = Array.from(
    message.matchAll(/^([\w$.]+) is not|['"`]([^'"`\n]+)['"`]/g),
    (match) => match[1] ?? match[2]!,
  );
  const names = [...quoted, ...clues];
  const uses = (code: Code): string | undefined => names.find((name) => /\w/.test(name) && code.text.includes(name));
  const code = [...pieces, ...statements].find(uses) ?? pieces[0] ?? statements[0];
  if (!code) return { file: document.file, line: 1, column: 1 };
  const linesAbove = code.text.slice(0, Math.max(0, code.text.indexOf(uses(code) ?? ''))).split('\n').length - 1;
  return { ...code.location, line: code.location.line + linesAbove };
}
