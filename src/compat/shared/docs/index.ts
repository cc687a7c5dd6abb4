import { docusaurus } from '../../docusaurus/syntax.ts';
import { github } from '../../github/syntax.ts';
import { jekyll } from '../../jekyll/syntax.ts';
import { mdBook } from '../../mdbook/syntax.ts';
import { starlight } from '../../starlight/syntax.ts';
import type { DocsTool } from './tool.ts';
import { vitePress } from '../../vitepress/syntax.ts';

/** Their spellings do not clash with Lectern's or with each other's, so they all apply and none has to be chosen. */
export const docsTools: DocsTool[] = [github, vitePress, mdBook, jekyll, docusaurus, starlight];
