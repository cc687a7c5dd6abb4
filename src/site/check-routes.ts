// Each route is a folder of the output. Not every system can hold every name, or tell all names apart.
import type { Location, Problem } from '../problems/problem.ts';
import { flatten } from './folder-tree.ts';
import type { Document, Route, Site } from './model.ts';
import { placeOfText } from './place-of-text.ts';
import { namesIn } from './urls.ts';

/** A folder or file of the output, and the first page that lies there or is led to from there. */
interface Place {
  path: string;
  route?: Route;
  isRedirect: boolean;
}

const forbiddenCharacter = /[<>:"|*]/;
/** Matches `con`, `aux.html` and `com1`. */
const deviceName = /^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)/i;

/** Why Windows cannot have a folder with a name, if it cannot. */
function flawOf(name: string): string | undefined {
  const [character] = forbiddenCharacter.exec(name) ?? [];
  if (character) return `contains the character ${character}`;
  if (name.endsWith('.') || name.endsWith(' ')) return 'has a name that ends with a dot or a space';
  return deviceName.test(name) ? `has the reserved name "${name}"` : undefined;
}

/** The places of the pages, then those of the old addresses. A folder comes before what it holds. */
function placesOf({ routes, redirects, plan }: Site): Place[] {
  const places = new Map<string, Place>();
  const add = (address: string, route: Route | undefined, isRedirect: boolean): void => {
    let path = '/';
    for (const name of namesIn(address)) {
      path += `${name}/`;
      if (!places.has(path)) places.set(path, { path, route, isRedirect });
    }
  };
  for (const [address, route] of routes) add(address, route, false);
  for (const [address, { route }] of redirects) {
    // Where case is ignored, many pages have such a twin. It is a copy, and does no harm.
    if (plan.routing.ignoresCase && address.toLowerCase() === route?.path.toLowerCase()) continue;
    add(address, route, true);
  }
  return [...places.values()];
}

function documentOf(route: Route | undefined): Document | undefined {
  if (!route) return undefined;
  if ('document' in route) return route.document;
  if (route.kind === 'tag') return route.tag.documents[0];
  if (route.kind === 'author') return route.author.documents[0];
  return route.kind === 'folder' ? flatten(route.item).find(({ document }) => document)?.document : undefined;
}

function locationOf({ path, route }: Place, { plan }: Site): Location {
  const name = namesIn(path).at(-1) ?? '';
  const document = documentOf(route);
  if (!document) return placeOfText(plan.configFile, name);
  const { slug, aliases } = document.ownData;
  const isWritten = JSON.stringify([slug, aliases]).includes(name);
  return isWritten ? placeOfText(document.file, name) : { file: document.file, line: 1, column: 1 };
}

/** Warns of the addresses that work only on some systems. They are still built. */
export function checkRoutes(site: Site): Problem[] {
  const problems: Problem[] = [];
  const byLowerCase = new Map<string, Place>();
  const reported: string[] = [];
  const warn = (place: Place, message: string, fix: string): void => {
    // A presentation, a translation's fallback and a folder's content only repeat the cause.
    const isRepeated = reported.some((path) => place.path.startsWith(path)) || documentOf(place.route)?.original;
    if (isRepeated) return;
    reported.push(place.path);
    problems.push({ ...locationOf(place, site), rule: 'source', severity: 'warning', message, fix });
  };

  for (const place of placesOf(site)) {
    const { path, isRedirect } = place;
    const flaw = flawOf(namesIn(path).at(-1) ?? '');
    if (flaw) {
      const fix = isRedirect ? 'Rename the file, or remove the alias.' : 'Give it another name or slug.';
      warn(place, `The address ${path} ${flaw}, which Windows and some hosts do not allow.`, fix);
    }
    const twin = byLowerCase.get(path.toLowerCase());
    if (!twin) {
      byLowerCase.set(path.toLowerCase(), place);
      continue;
    }
    const message = `The addresses ${path} and ${twin.path} differ only in case, so they are the same address on macOS, Windows and some hosts.`;
    const fix = isRedirect
      ? `Spell the file's name or the old address as in ${twin.path}.`
      : 'Give one of them another name or slug.';
    warn(place, message, fix);
  }
  return problems;
}
