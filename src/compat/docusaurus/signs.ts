import type { DocsSigns } from '../shared/docs/tool.ts';
import { isDocusaurusSite } from './find-site.ts';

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
