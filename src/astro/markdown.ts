// Lectern and Astro's `markdown` settings, once all integrations have had their say.
import { fileURLToPath } from 'node:url';
import { satteri } from '@astrojs/markdown-satteri';
import type { AstroConfig } from 'astro';
import { type AstroSettings, readAstroSettings } from '../config/astro-settings.ts';
import { markIslands } from './mark-islands.ts';
import { modulePattern } from './mdx-module.ts';

/** Astro fills this in where the user has named no theme, and Lectern then keeps its own colours. */
export const defaultShikiTheme = 'github-dark';

export async function finalSettings(
  config: AstroConfig,
  choseDefaultTheme: () => boolean | Promise<boolean>,
): Promise<AstroSettings> {
  const { markdown, root } = config;
  const { theme, ...others } = markdown.shikiConfig;
  const isChosen = theme !== defaultShikiTheme || (await choseDefaultTheme());
  const shikiConfig = isChosen ? markdown.shikiConfig : others;
  return readAstroSettings({ ...config, markdown: { ...markdown, shikiConfig } } as AstroConfig, fileURLToPath(root));
}

/** A document with components passes through Astro's MDX as well. Its plugins have run by then, and must not run again. */
export function spareMdxModules({ markdown: { processor } }: AstroConfig): void {
  const configured = { ...processor };
  processor.createMdxRenderer = async (...settings) => {
    const theirs = await configured.createMdxRenderer?.(...settings);
    const plain = await satteri().createMdxRenderer?.(...settings);
    return {
      async process(content, file, ...rest) {
        const isDocument = modulePattern.test(file);
        const renderer = isDocument ? plain : theirs;
        if (!renderer) throw new Error(`The Markdown processor "${processor.name}" cannot read MDX.`);
        if (!isDocument) return renderer.process(content, file, ...rest);
        const { source, metadata } = markIslands(content, file);
        return { ...(await renderer.process(source, file, ...rest)), astroMetadata: metadata };
      },
    };
  };
}
