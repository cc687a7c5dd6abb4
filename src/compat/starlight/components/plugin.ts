// A Starlight site's own components often build on Starlight's, which work only inside Starlight. These replace them.
import { existsSync } from 'node:fs';
import type { Plugin } from 'vite';
import { starlightComponents } from '../../shared/docs/component-needs.ts';
import { packageFile } from '../../../installation.ts';
import { toViteId } from '../../../astro/vite-ids.ts';

/** By each file here, the components that it replaces. */
const substitutes = {
  Tabs: ['Tabs'],
  TabItem: ['TabItem'],
  Code: ['Code'],
  Callout: ['Aside', 'Card'],
  Link: ['LinkCard', 'LinkButton'],
  Plain: ['Badge', 'CardGrid', 'FileTree', 'Icon', 'Steps'],
};

const id = '\0lectern:starlight';

/** `root` is the folder that the site's own tool runs in, where an import like `/src/Pot.astro` starts. */
export function starlightSubstitutes(root: string): Plugin {
  const exportsOf = ([file, names]: [string, string[]]): string => {
    const path = toViteId(packageFile(`src/compat/starlight/components/${file}.astro`));
    return `export { ${names.map((name) => `default as ${name}`).join(', ')} } from ${JSON.stringify(path)};`;
  };
  return {
    name: 'lectern:starlight',
    enforce: 'pre',
    resolveId(source) {
      if (source === starlightComponents) return id;
      return source.startsWith('/src/') && existsSync(root + source) ? toViteId(root + source) : undefined;
    },
    load: (source) => (source === id ? Object.entries(substitutes).map(exportsOf).join('\n') : undefined),
  };
}
