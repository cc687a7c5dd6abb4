import { join } from 'node:path';
import type { DocsSigns } from '../shared/docs/tool.ts';

export const vitePressSigns: DocsSigns = {
  name: 'VitePress',
  isSite: ({ files, contentRoot }) =>
    ['.vitepress', '../.vitepress', '.vuepress'].some((name) => files.exists(join(contentRoot, name))),
  marks: [
    /<<<|\[\[_?toc|\$frontmatter|\{frontMatter\.|%\{#|\w-vue\b/i,
    /::: *(code-|raw|v-pre|center|success|hint|secondary|attention|error)/,
    // The starts of tabs.
    /@tab|^ *==+ \S/m,
    // Attributes after a link.
    /\]\([^()\n]*\)\{/,
    /<(Badge|ClientOnly)\b|<template (#|v-)/,
  ],
  load: async () => (await import('./syntax.ts')).vitePress,
};
