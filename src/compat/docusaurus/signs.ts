import { join } from 'node:path';
import type { Context } from '../../parse/context.ts';
import type { DocsSigns } from '../shared/docs/tool.ts';
import { originOf } from '../shared/origin.ts';

export function isDocusaurusSite(context: Context): boolean {
  const { plannedTool } = originOf(context);
  if (plannedTool) return plannedTool === 'Docusaurus';
  const { files, contentRoot } = context;
  return ['.', '..', '../..'].some((folder) =>
    ['js', 'ts', 'mjs'].some((type) => files.exists(join(contentRoot, folder, `docusaurus.config.${type}`))),
  );
}

export const docusaurusSigns: DocsSigns = {
  name: 'Docusaurus',
  isSite: isDocusaurusSite,
  marks: [
    /mdx-code-block|pathname:\/\//,
    /<(Tabs|TabItem|Admonition)\b|@(theme|docusaurus|site)\/|raw-loader!/,
    // Attributes that only JSX has.
    /className=|style=\{\{|=\{\s*(useBaseUrl|require)\(/,
  ],
  // Even beside a config that is left over, a comment of MDX in a `.md` page stays private.
  mayApply: (text, context) => text.includes('{/*') && isDocusaurusSite(context),
  load: async () => (await import('./syntax.ts')).docusaurus,
};
