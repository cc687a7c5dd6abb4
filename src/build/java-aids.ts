import { isDeepStrictEqual } from 'node:util';
import type { Project } from '../config/project.ts';
import { escapeAttribute } from '../model/escape.ts';
import { digestOf, type Html, lazyHtml } from '../model/html.ts';
import type { PlaygroundOffer } from '../model/live-page.ts';
import { packPrograms } from '../model/packed-programs.ts';
import type { Snippet } from '../model/snippet.ts';
import { firstLineOf, type Problem, UsageError } from '../problems/problem.ts';
import type { Document } from '../site/model.ts';
import { urlOf } from '../site/urls.ts';
import type { JavaDocument } from '../java/check-document.ts';
import { javaDocuments } from '../java/java-documents.ts';
import { liveBlocks } from '../java/live-blocks.ts';
import { Programs } from '../java/standalone/programs.ts';
import type { Standalone } from '../java/standalone/standalone.ts';
import type { TypesFound } from '../java/types/for-readers.ts';
import type { Assets } from './assets.ts';
import { EditorFiles } from './editor-files.ts';

/** Matches the mark on a Java code block, and captures the index of its snippet. */
const snippetMark = / data-java-snippet="(\d+)"/g;
/** The same for the diagram of its trace. */
const traceMark = / data-java-trace="(\d+)"/g;

const snippetsIn = ({ page, slides }: Html): Set<number> =>
  new Set(Array.from((page + slides).matchAll(snippetMark), ([, key]) => Number(key)));

/** A document without its private code, and the id of each live block on show, by the index of its snippet. */
export interface LiveJava {
  document: JavaDocument;
  blocks: Map<number, string>;
}

/** Publishes the playground, and gives its offer for each document. It needs a browser, so the command brings it. */
export type PublishPlayground = (
  documents: LiveJava[],
  project: Project,
  assets: Assets,
) => Promise<{ offers: Map<string, PlaygroundOffer>; problems: Problem[] }>;

/** Types and buttons would tell whether the snippet of a quiz compiles. Only its own `live` asks for them. */
const keepsSecret = (snippet: Snippet | undefined): boolean => Boolean(snippet?.quiz && !snippet.options.live);

/** So that `dev` says a thing once, and not at each save. */
const said = new Set<string>();

/**
 * Publishes the types and the programs of the documents' Java code blocks, and marks those that are live. `files` are
 * the other files that it read.
 */
export async function addJavaAids(
  all: Document[],
  project: Project,
  assets: Assets,
  publishPlayground?: PublishPlayground,
): Promise<{ files: string[]; problems: Problem[] }> {
  const documents = all.filter(({ snippets }) => snippets.length > 0);
  const java = project.withoutJavaAids ? [] : javaDocuments(documents, project.config.java);
  const typed = java.filter(({ settings }) => settings.types);
  const types = await typesOf(typed.map((own) => withPublicCode(own, documents[java.indexOf(own)]!.html)));
  const allPrograms = new Programs();
  const editorFiles = new EditorFiles(project, assets);
  const wantsPlayground = project.config.java.playground && !project.withoutJavaAids;
  const playground = wantsPlayground
    ? await publishPlayground?.(
        java.map((own, index) => liveJavaOf(own, documents[index]!.html)),
        project,
        assets,
      )
    : undefined;

  for (const [index, document] of documents.entries()) {
    const own = java[index];
    const { html } = document;
    let shown: Set<number> | undefined;
    const isShown = (key: number): boolean =>
      (shown ??= snippetsIn(html)).has(key) && !keepsSecret(document.snippets[key]);
    const offered = own ? publicPrograms(own, html, allPrograms) : [];
    const programs = new Map(offered.map(({ snippet, text }) => [snippet, text]));

    const attributeFor = <Value extends { length: number }>(
      kind: string,
      values: Map<number, Value> | undefined,
      pack: (used: Record<string, Value>) => object = (used) => used,
    ): ((key: string) => string) => {
      const used = Object.fromEntries([...(values ?? [])].filter(([key, value]) => isShown(key) && value.length > 0));
      if (Object.keys(used).length === 0) return () => '';
      const url = urlOf(project.base, assets.publishText(`${kind}.json`, JSON.stringify(pack(used))));
      return (key) => (key in used ? ` data-${kind}="${escapeAttribute(url)}#${key}"` : '');
    };
    const live = new Map([...(own ? liveBlocks(own) : [])].filter(([key]) => isShown(key)));
    const offer = playground?.offers.get(document.file);
    if (own && live.size > 0) document.live = await editorFiles.publish(own, live, document.language, offer);
    const liveMark = (key: string): string => (live.has(Number(key)) ? ` data-live="${live.get(Number(key))}"` : '');

    const attributes = [
      attributeFor('types', own && types[typed.indexOf(own)]),
      attributeFor('program', programs, packPrograms),
      liveMark,
    ];
    const filled = document.snippets.map((_, key) => attributes.map((each) => each(String(key))).join(''));
    document.html = lazyHtml(digestOf(html) + JSON.stringify(filled), (view) =>
      html[view]
        .replace(snippetMark, (_, key: string) => filled[Number(key)] ?? '')
        .replace(traceMark, (_, key: string) => liveMark(key)),
    );
  }
  return { files: allPrograms.files, problems: playground?.problems ?? [] };
}

function liveJavaOf(document: JavaDocument, html: Html): LiveJava {
  const shown = snippetsIn(html);
  const blocks = new Map([...liveBlocks(document)].filter(([key]) => shown.has(key)));
  return { document: withPublicCode(document, html), blocks };
}

/** A document as if its private snippets were skipped. A snippet that neither view shows may be a speaker's note. */
function withPublicCode(document: JavaDocument, html: Html): JavaDocument {
  const shown = snippetsIn(html);
  const isPublic = ({ options, isPrivate }: Snippet, key: number): boolean =>
    options.hidden ? !isPrivate : shown.has(key);
  if (document.snippets.every(isPublic)) return document;
  const snippets = document.snippets.map((snippet, key) =>
    isPublic(snippet, key) ? snippet : { ...snippet, options: { ...snippet.options, skip: '' } },
  );
  return { ...document, snippets };
}

/** The programs that owe nothing to private code, not even an import. */
function publicPrograms(document: JavaDocument, html: Html, programs: Programs): Standalone[] {
  const all = programs.of(document);
  const published = all.length ? withPublicCode(document, html) : document;
  if (published === document) return all;
  const withoutPrivate = programs.of(published);
  return all.filter((program) => withoutPrivate.some((other) => isDeepStrictEqual(other, program)));
}

/** A site builds without a JDK too. */
async function typesOf(documents: JavaDocument[]): Promise<TypesFound['types']> {
  if (documents.length === 0) return [];
  const { typesForReaders } = await import('../java/types/for-readers.ts');
  try {
    const { types, leftOut } = await typesForReaders(documents);
    if (leftOut) sayOnce(`Java types are left out of some code blocks: ${leftOut}.`);
    return types;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    sayOnce(`Java types are left out. ${firstLineOf(error)}`);
    return [];
  }
}

function sayOnce(line: string): void {
  if (!said.has(line)) console.error(line);
  said.add(line);
}
