import { join } from 'node:path';
import { raw } from 'hast-util-raw';
import { openProject } from '../src/cli/open-project.ts';
import { compileJob } from '../src/build/compile-job.ts';
import { Compiler } from '../src/build/compiler.ts';
import { loadSite } from '../src/build/load.ts';
import { folder } from './helpers.ts';

function write(input) {
  const files = typeof input === 'string' || input instanceof Uint8Array ? { 'a.md': input } : input;
  const root = folder(files);
  return { root, file: join(root, Object.keys(files)[0]) };
}

/** Compiles the first of the given files, or a text as `a.md`. */
export async function compile(input, options = {}) {
  const { root, file } = write(input);
  const job = { file, contentRoot: root, projectRoot: root, inDecks: false, notes: true, sourceLines: false };
  return (await compileJob({ ...job, compat: true, ...options })).document;
}

/** Loads a project's site on this thread, which is warm. A worker would load the compiler again. */
export const loadProject = (project) => loadSite(project, { compiler: new Compiler(true) });

/** The site that the command would build from a file or folder. */
export const load = async (path, options = {}) => loadProject((await openProject(path, options)).project);

/** Problems as `line severity message fix`. */
export const told = ({ problems }) => problems.map((p) => `${p.line} ${p.severity} ${p.message} ${p.fix ?? ''}`);

const tree = (html) =>
  typeof html === 'string' ? raw({ type: 'root', children: [{ type: 'raw', value: html }] }) : html;

const is = (node, selector) =>
  selector.split(', ').some((each) => {
    const [name, ...classes] = each.split('.');
    return (
      node.type === 'element' &&
      (!name || node.tagName === name) &&
      classes.every((wanted) => node.properties.className?.includes(wanted))
    );
  });

/** The elements that a selector such as `li.fragment, aside` means, in HTML or below a node. */
export const all = (html, selector) =>
  (tree(html).children ?? []).flatMap((child) => [...(is(child, selector) ? [child] : []), ...all(child, selector)]);

/** The text of HTML or of a node, with single spaces, but for what `without` selects. */
export function words(html, without = 'style, script, .slide-label') {
  const gap = (node) => (is(node, 'p, div, li, td, th, br, h1, h2, h3, section, figcaption, button, .line') ? ' ' : '');
  const text = (node) =>
    node.type === 'text'
      ? node.value
      : is(node, without)
        ? ' '
        : gap(node) + (node.children ?? []).map(text).join('') + gap(node);
  return text(tree(html)).replace(/\s+/g, ' ').trim();
}

export const texts = (html, selector) => all(html, selector).map((node) => words(node));

/** Each slide's `<section>`, with the text that it shows and that of its notes. */
export const slidesOf = ({ html }) =>
  all(html.slides, 'section')
    .filter((section) => section.properties.id)
    .map((section) => ({
      ...section,
      text: words(section, 'style, aside.notes'),
      notes: texts(section, 'aside.notes').join(' '),
    }));
