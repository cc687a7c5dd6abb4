import { join } from 'node:path';
import { openProject } from '../src/cli/open-project.ts';
import { resolveConfig } from '../src/config/site.ts';
import { folder } from './helpers.ts';
import { loadProject } from './inputs-helpers.ts';

/** A document for each path, whose heading is its name. */
export const pages = (...paths: string[]) =>
  Object.fromEntries(paths.map((path) => [path, `# ${/([^/]+)\.mdx?$/.exec(path)[1]}`]));

/** Loads the site in a folder of a new repository. `options` are those of `lectern()`. */
export async function siteOf(files: Record<string, string>, path = '.', options?: object, base?: string) {
  const root = folder({ '.git/HEAD': '', ...files });
  const { project } = await openProject(join(root, path), { base });
  if (options) project.config = resolveConfig({ content: '.', ...options }, project.root);
  return loadProject(project);
}

/** A sidebar as one line. A group that starts folded has a `+`. */
export const outline = ({ children }) =>
  children
    .map((item) => item.label + (item.children.length ? `${item.collapsed ? '+' : ''}[${outline(item)}]` : ''))
    .join(', ');

export const linksOn = (site, route: string) =>
  Array.from(site.routes.get(route).document.html.page.matchAll(/<a href="([^"]*)"/g), (match) => match[1]);

export const messages = ({ problems }) => problems.map(({ severity, message }) => `${severity}: ${message}`);

export const redirects = (site) => Object.fromEntries([...site.redirects].map(([from, { url }]) => [from, url]));
