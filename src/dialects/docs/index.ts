import { docusaurus } from './docusaurus.ts';
import { github } from './github.ts';
import { jekyll } from './jekyll.ts';
import { mdBook } from './mdbook.ts';
import { starlight } from './starlight.ts';
import type { DocsTool } from './tool.ts';
import { vitePress } from './vitepress.ts';

/** Their spellings do not clash with Lectern's or with each other's, so they all apply and none has to be chosen. */
export const docsTools: DocsTool[] = [github, vitePress, mdBook, jekyll, docusaurus, starlight];
