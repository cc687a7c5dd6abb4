import type { Request, Response, WebSocket } from 'playwright-core';
import { decode } from '../../site/urls.ts';
import type { ScriptError } from '../client/errors.ts';
import type { Tab } from './tab.ts';
import type { Keyed, Visit } from './visit.ts';

export interface Loading {
  /** The URL of each request so far. */
  requested: Set<string>;
  /** Those for what the page shows or runs: all but the page itself and the data that scripts fetch. */
  resources: Set<string>;
  /** `html` is the page as it was served. `deadUrls` are the paths that need no second report. */
  problems(visit: Visit, html: string, deadUrls: Set<string>): Promise<Keyed[]>;
  stop(): void;
}

/** Records the failed requests and script errors of a tab, from now on. */
export function watchLoading(tab: Tab, origin: string): Loading {
  const failed = new Map<string, number>();
  const requested = new Set<string>();
  const resources = new Set<string>();
  const isOurs = (url: string): boolean => url.startsWith(`${origin}/`);
  let blockedCode: string | undefined;
  const onResponse = (response: Response): void => {
    if (response.status() >= 400) failed.set(response.url(), response.status());
  };
  const onRequest = (request: Request): void => {
    requested.add(request.url());
    if (!['document', 'fetch'].includes(request.resourceType())) resources.add(request.url());
    const isCode = /^(script|fetch|xhr|eventsource)$/.test(request.resourceType());
    if (isCode && /^http/.test(request.url()) && !isOurs(request.url())) blockedCode ??= new URL(request.url()).host;
  };
  const onSocket = (socket: WebSocket): void => void (blockedCode ??= new URL(socket.url()).host);
  tab.page.on('response', onResponse).on('request', onRequest).on('websocket', onSocket);

  return {
    requested,
    resources,
    stop: () => void tab.page.off('response', onResponse).off('request', onRequest).off('websocket', onSocket),
    async problems(visit, html, deadUrls) {
      const problems: Keyed[] = [];
      const base = { rule: 'layout', severity: 'error' } as const;
      const isElsewhere = (found?: { inContent: boolean }): boolean =>
        found && visit.part !== 'slides' ? found.inContent !== (visit.part === 'page') : !visit.ownsUnplaced;

      for (const [url, status] of failed) {
        const { pathname } = new URL(url);
        const found = await tab.call('requesterOf', url);
        if (deadUrls.has(pathname) || isElsewhere(found)) continue;
        const name = decode(pathname).split('/').at(-1)!;
        const written = visit.document?.references.find((each) => name && decode(each.url).endsWith(name));
        const location = (!found?.source && written?.location) || visit.locate(found ?? {}, [name]);
        const message = `The request for ${decode(pathname)} fails with status ${status}.`;
        problems.push({
          ...location,
          ...base,
          key: `request ${name}`,
          message,
          fix: 'Fix the path, or add the file.',
        });
      }
      for (const image of await tab.call('brokenImages')) {
        if (!isOurs(image.url) || failed.has(image.url) || isElsewhere(image)) continue;
        const name = decode(image.url.split('/').at(-1)!);
        const [message, fix] = [`The image "${name}" cannot be shown.`, 'Save it again as PNG, JPEG, WebP or SVG.'];
        problems.push({ ...visit.locate(image, [name]), ...base, key: `image ${name}`, message, fix });
      }
      for (const error of await tab.call('scriptErrors')) {
        const source = scriptLine(html, error);
        if (isElsewhere(source ? { inContent: true } : error.inHtml || error.inContent ? error : undefined)) continue;
        problems.push({
          ...visit.locate(source ? { source } : error),
          ...base,
          key: `script ${source} ${error.message}`,
          message: `A script fails: ${error.message}`,
          fix: 'Fix the script, or remove it.',
          ...(blockedCode && {
            severity: 'warning',
            fix: `It may need ${blockedCode}, which the check does not contact. Put a copy in the site, so that it also works offline.`,
          }),
        });
      }
      return problems;
    },
  };
}

/** The author's line for an error in a `<script>` of the document. */
function scriptLine(html: string, { inHtml }: ScriptError): string | undefined {
  if (!inHtml) return undefined;
  const offset = html.split('\n', inHtml[0] - 1).reduce((sum, line) => sum + line.length + 1, inHtml[1]);
  for (const match of html.matchAll(/<script\b[^>]* data-source="(\d+):(\d+)([^"]*)".*?<\/script>/gs)) {
    if (offset < match.index || offset >= match.index + match[0].length) continue;
    const below = html.slice(match.index, offset - 1).split('\n').length - 1;
    return `${Number(match[1]) + below}:${below ? inHtml[1] : match[2]}${match[3]}`;
  }
  return undefined;
}
