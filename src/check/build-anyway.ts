import { parse } from 'node:path';
import type { Browser } from 'playwright-core';
import type { Project } from '../config/project.ts';
import type { Toolchain } from '../java/tools/toolchain.ts';
import { digestOf, lazyHtml } from '../model/html.ts';
import { ContentError, type Problem } from '../problems/problem.ts';
import { type LoadOptions, loadSite } from '../build/load.ts';
import type { Document, Route, Site } from '../site/model.ts';
import type { Scope } from './scope.ts';

/** The site to work on, and the path in it that the user named. */
export interface Subject {
  project: Project;
  target: string;
  /** Set if the site is part of an Astro project with pages of its own. */
  host?: unknown;
}

/** What the command provides. */
export interface Host {
  /**
   * Resolves to the folder of the built site, or rejects with a `ContentError`. With `only`, it may leave out the search
   * index, and leave the other pages empty.
   */
  build(site: Site, only?: Set<Route>): Promise<string>;
  serve(folder: string): Promise<{ origin: string; close(): void }>;
  progress(label: string): ((done: number, total: number) => void) & { end: () => void };
  /** A host that checks again and again lends these two, and keeps them open. Otherwise the check starts its own. */
  javaTools?: () => Promise<Toolchain>;
  browser?: (origin: string) => Promise<Browser>;
  /** Makes the check reject soon. Nothing of the work that it cuts short is stored. */
  signal?: AbortSignal;
  loaded?: (site: Site) => void;
}

export interface Built {
  site: Site;
  folder: string;
  /** The documents that were built without their components. */
  partial: Set<Document>;
}

/** Only the build knows an Astro project's own pages, so links that may lead to one are judged after it. */
export function loadForBuild({ project, host }: Subject, options: LoadOptions = {}): Promise<Site> {
  const mayBePage = (route: string): boolean => !/\.(?!(html|xml|json|txt)$)\w+$/.test(route);
  return loadSite(project, { ...options, astroPages: host ? Promise.resolve(mayBePage) : undefined });
}

/** JavaScript that fails stops a build. Its document is then built without any, so that all else can still be checked. */
export async function buildAnyway(
  site: Site,
  scope: Pick<Scope, 'selected' | 'documents' | 'isFirst'>,
  host: Pick<Host, 'build'>,
  only?: Set<Route>,
): Promise<{ built?: Built; failures: Problem[] }> {
  const failures: Problem[] = [];
  const partial = new Set<Document>();
  if (site.project.sourceLines) site.documents.forEach(markPieces);
  for (;;) {
    try {
      return { built: { site, folder: await host.build(site, only), partial }, failures };
    } catch (error) {
      if (!(error instanceof ContentError)) throw error;
      const withModules = site.documents.filter(({ mdxModule }) => mdxModule);
      const blamed = new Set<Document>();
      for (const problem of error.problems.filter((each) => !site.problems.includes(each))) {
        const suspects = suspectsOf(problem, withModules);
        const owner = scope.selected.find((document) => suspects.includes(document));
        if (owner ? scope.documents.includes(owner) : !suspects.length && scope.isFirst) failures.push(problem);
        for (const suspect of suspects) blamed.add(suspect);
      }
      if (!withModules.length) return { failures };
      const failed = blamed.size ? blamed : new Set(withModules);
      const pages = site.editions.flatMap(({ documents }) => [...documents.values()]);
      for (const document of pages.filter((each) => failed.has(each.original ?? each))) {
        const plain = (text: string): string => text.replace(/\uFDD2\d+\uFDD3/g, '');
        const { html } = document;
        document.html = lazyHtml(`plain ${digestOf(html)}`, (view) => plain(html[view]));
        document.heading.html = plain(document.heading.html);
        document.mdxModule = undefined;
        partial.add(document);
      }
    }
  }
}

function suspectsOf({ file }: Problem, withModules: Document[]): Document[] {
  const own = withModules.filter((document) => document.file === file);
  const name = new RegExp(`/${parse(file).name.replace(/\W/g, '.')}(\\.\\w+)?['"]`);
  return own.length
    ? own
    : withModules.filter(({ mdxModule }) => mdxModule!.statements.some(({ text }) => name.test(text)));
}

/** What a component writes has no `data-source`, so a comment in front of it says where it was called. */
function markPieces(document: Document): void {
  const { mdxModule, file, html } = document;
  if (!mdxModule) return;
  const mark = (view: string): string =>
    view.replace(/<(style|script|textarea|title)\b.*?<\/\1>|\uFDD2(\d+)\uFDD3/gs, (whole, tag, index: string) => {
      const piece = tag ? undefined : mdxModule.pieces[Number(index)];
      if (!piece || piece.text.startsWith('</') || piece.location.file !== file) return whole;
      const isText = /^<(style|script|textarea|title)\b/.test(mdxModule.pieces[Number(index) - 1]?.text ?? '');
      return isText ? whole : `<!--source ${piece.location.line}:${piece.location.column}-->${whole}`;
    });
  document.html = lazyHtml(`marked ${digestOf(html)}`, (view) => mark(html[view]));
}
