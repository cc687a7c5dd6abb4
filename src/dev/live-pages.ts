import { stripVTControlCharacters } from 'node:util';
import { formatProblems } from '../input/format-problems.ts';
import { escapeText } from '../model/escape.ts';
import { count, keyOfProblem } from '../problems/print.ts';
import type { Problem } from '../problems/problem.ts';
import type { Asset } from '../site/assets.ts';
import type { Document, Site } from '../site/model.ts';
import type { FinishedPage, RenderedPage } from '../astro/registry.ts';

interface GoodPage {
  html: string;
  /** Its document. */
  file: string;
  /** The files that the site published at that time. */
  assets: Site['assets'];
}

/**
 * The pages as `dev` sends them. While a document is broken, its last good version stays on show under one message, so
 * the author keeps the slide or the place on the page.
 */
export class LivePages {
  private readonly lastGood = new Map<string, GoodPage>();

  /** `siteFailures` say why the site or its config could not be loaded again. */
  finish(
    { site, path, html, failures }: RenderedPage,
    siteFailures: Problem[],
    isChecked?: (document: Document) => boolean,
  ): FinishedPage {
    const good = this.lastGood.get(path);
    const route = site.routes.get(path);
    const shown = route && 'document' in route ? route.document : undefined;
    // A mistake in the front matter can take a document's route away.
    const document = shown ?? site.documents.find(({ file }) => file === good?.file);
    const own = document ? problemsOf(document, site) : [];
    const breaking = own.filter(breaksDocument);
    // What fails in the rendering of a broken document is only a result of that.
    if (breaking.length === 0) breaking.push(...failures);
    if (good && document?.isEmpty) breaking.push(emptyFile(document.file));

    const isHeld = breaking.length > 0 && good !== undefined && good.file === document?.file;
    if (shown && breaking.length === 0) this.lastGood.set(path, { html, file: shown.file, assets: site.assets });

    const errors = site.problems.filter(({ severity }) => severity === 'error');
    // A document that is checked shows these in their places.
    const showsInPlace = document && isChecked?.(document) && !own.some(breaksDocument);
    const failsCheck = showsInPlace ? [] : own.filter(({ severity }) => severity === 'check');
    const message = messageFor([...siteFailures, ...breaking, ...errors, ...failsCheck], isHeld);
    return { html: beforeEndOfBody(isHeld ? good.html : html, message), isHeld };
  }

  /** A file that a last good version shows, though the site may no longer have it. */
  earlierAsset(path: string): Asset | undefined {
    for (const { assets } of this.lastGood.values()) {
      if (assets.has(path)) return assets.get(path);
    }
    return undefined;
  }
}

/** The problems in a document, and in the files that it includes. */
export function problemsOf(document: Document, site: Site): Problem[] {
  const places = [...document.problems, ...document.references.map(({ location }) => location)];
  const files = new Set([document.file, ...places.map(({ file }) => file)]);
  return site.problems.filter(({ file }) => files.has(file));
}

/** A block that is never closed is only a warning, as Markdown allows it. But it takes in the slides after it. */
export const breaksDocument = ({ severity, takesInRest }: Problem): boolean =>
  severity === 'error' || Boolean(takesInRest);

const emptyFile = (file: string): Problem => ({
  file,
  line: 1,
  column: 1,
  rule: 'source',
  severity: 'warning',
  message: 'This file is empty.',
  fix: 'Write something in it, or undo the change.',
});

/** All problems in one box, which the author can fold away. */
function messageFor(problems: Problem[], isHeld: boolean): string {
  const byPlace = new Map(problems.map((each) => [keyOfProblem(each), each]));
  if (byPlace.size === 0) return '';
  const total = count(byPlace.size, 'problem');
  const summary = isHeld ? `${total}. You see the last version that worked.` : total;
  const text = stripVTControlCharacters(formatProblems([...byPlace.values()])).trimEnd();
  const content = `<summary>${summary}</summary><pre>${escapeText(text)}</pre>`;
  return `<details class="problems" role="alert" lang="en" dir="ltr" data-live-problems open>${content}</details>`;
}

export function beforeEndOfBody(html: string, addition: string): string {
  const end = html.lastIndexOf('</body>');
  return end < 0 ? html + addition : html.slice(0, end) + addition + html.slice(end);
}
