// A presentation as the room serves it.
import { hash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEndOfBody } from '../dev/live-pages.ts';
import type { Body } from '../dev/send.ts';
import type { Words } from '../i18n/words.ts';
import type { Route, Site } from '../site/model.ts';
import { decode, routeOfAddress, urlOf } from '../site/urls.ts';
import { type OnStage, type Seat, stagePaths } from './messages.ts';
import { roomTags, withVoteSteps } from './page-parts.ts';
import { type BuiltPresentation, PhoneFiles } from './phone-files.ts';
import { type PhonePage, phonePage, type Quiz } from './phone-page.ts';

export type PresentationRoute = Extract<Route, { kind: 'presentation' }>;

/** What one kind of phone can fetch. */
export interface Served {
  page: Buffer;
  files: Map<string, Body>;
}

export interface Deck extends OnStage {
  served: Record<Seat, Served>;
  quizzes: Map<string, Quiz>;
  liveBlocks: Set<string>;
}

/** The presentation at the path of an address, if there is one. */
export function presentationAt(site: Site, pathname: string): PresentationRoute | undefined {
  const prefix = urlOf(site.project.base, '');
  if (!pathname.startsWith(prefix)) return undefined;
  const route = site.routes.get(routeOfAddress(decode(pathname.slice(prefix.length))));
  return route?.kind === 'presentation' ? route : undefined;
}

/** The HTML at a route of a built site. An Astro project may name its files in either way. */
export function readPresentation(folder: string, path: string): string | undefined {
  const stem = join(folder, path.slice(0, -1));
  const file = [join(stem, 'index.html'), `${stem}.html`].find((each) => existsSync(each));
  return file && readFileSync(file, 'utf8');
}

/** `path` is the presentation's route, and `prefixes` holds the path of each kind of phone's address. */
export function makeDeck(built: BuiltPresentation, path: string, prefixes: Record<Seat, string>, words: Words): Deck {
  const written = readPresentation(built.folder, path);
  if (!written) throw new Error('The build has no such page.');
  const html = withVoteSteps(written);
  const deck: OnStage = { id: hash('sha1', path).slice(0, 10), version: hash('sha1', html).slice(0, 10) };
  const prepare = (seat: Seat): PhonePage & { served: Served } => {
    const prefix = prefixes[seat];
    const allowed = new PhoneFiles(built, prefix);
    const page = phonePage(html, seat, allowed);
    const tags = roomTags({ folder: prefix + stagePaths.folder, script: seat, socket: `${prefix}socket`, words, deck });
    return { ...page, served: { page: Buffer.from(beforeEndOfBody(page.html, tags)), files: allowed.files } };
  };
  const { served, quizzes, liveBlocks } = prepare('audience');
  return { ...deck, served: { audience: served, remote: prepare('remote').served }, quizzes, liveBlocks };
}
