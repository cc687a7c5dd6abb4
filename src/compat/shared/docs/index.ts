// Which documentation tools a document may need. A test that says yes too often only costs time.
import type { Context } from '../../../parse/context.ts';
import { docusaurusSigns } from '../../docusaurus/signs.ts';
import { githubSigns } from '../../github/signs.ts';
import { jekyllSigns } from '../../jekyll/signs.ts';
import { mdBookSigns } from '../../mdbook/signs.ts';
import { starlightSigns } from '../../starlight/signs.ts';
import { vitePressSigns } from '../../vitepress/signs.ts';
import type { DocsSigns } from './tool.ts';

/** Their spellings do not clash with Lectern's or with each other's, so they all apply and none has to be chosen. */
export const docsTools: DocsSigns[] = [
  githubSigns,
  vitePressSigns,
  mdBookSigns,
  jekyllSigns,
  docusaurusSigns,
  starlightSigns,
];

/** Matches the includes of VitePress and mdBook. The files that they bring may hold any tool's markup. */
const include = /@include:|\{\{ *#/;

/** The tools whose markup may be in a text. */
export function toolsMarkedIn(text: string, context: Context): DocsSigns[] {
  if (include.test(text)) return docsTools;
  return docsTools.filter((tool) => tool.marks?.some((mark) => mark.test(text)) || tool.mayApply?.(text, context));
}

/** The marks of what `shared/traits` reads. */
const sharedMarks = [
  // A container with a space or a brace before its name, or with the name of a callout.
  /:::( +\S|\{|(warn|alert|example|question|check)\b)/i,
  // Leftovers.
  /!!! |\?\?\?\+? |=== "|-8<-|\{%|\{\{[<%]|\{:/,
  // Comments and options of code blocks.
  /highlight-(next-line|start|end)|\b(filename|highlight) *=|hl_lines|linenums|linenos|line-numbers/i,
  // A picture for one colour scheme.
  /#only-(dark|light)|:sl-hidden/,
  // A partial by its path from the site's root.
  /['"][@~][^'"\n]*\.mdx?['"]/,
];

/** Matches the front matter keys for a hero, and for a page's place and name in the sidebar, even if misspelt. */
const sharedKey = /^(hero|weight|shortTitle|linkTitle)$|sidebar|_pos|_ord|^nav/i;
/** Matches an end tag of a component, and Vue's blocks. */
const componentMark = /<\/[A-Z]|<script[^<>]*\b(setup|client)|<style[^<>]*\b(module|lang=)/;

/** Whether a document may have markup or settings that several tools share. */
export function hasSharedMarks(text: string, { file, head }: Context): boolean {
  if (Object.keys(head.data).some((key) => sharedKey.test(key))) return true;
  if (sharedMarks.some((mark) => mark.test(text))) return true;
  const mayHaveComponents = componentMark.test(text) || (text.includes('/>') && /<[A-Z]/.test(text));
  return mayHaveComponents && !/\.mdx$/i.test(file);
}
