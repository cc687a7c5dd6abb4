import { resolve } from 'node:path';
import type { Plugin } from 'vite';
import type { Document } from '../site/model.ts';
import { entryPattern, moduleId, mdxModuleProps } from './mdx-module.ts';
import type { Provider } from './registry.ts';

/** How Astro asks for an entry's module: `astro:content-layer-deferred-module?fileName=a.mdx&astroContentModuleFlag=true`. */
const requestPattern = /^astro:content-layer-deferred-module\?/;
const prefix = '\0lectern-entry:';

/** Makes `render(entry)` run the module of a document's page. Astro would compile the author's file by its own rules. */
export function entryModules(root: string, provider: Provider): Plugin {
  const documentAt = async (file: string): Promise<Document | undefined> =>
    (await provider.site()).collected.find((document) => document.mdxModule && document.file === file);
  return {
    name: 'lectern:entries',
    resolveId: {
      order: 'pre',
      filter: { id: requestPattern },
      async handler(source) {
        const name = new URLSearchParams(source.replace(requestPattern, '')).get('fileName') ?? '';
        const document = await documentAt(resolve(root, name));
        // The id must not end as an MDX file's does, or hold a query.
        return document && prefix + Buffer.from(document.file).toString('base64url');
      },
    },
    load: {
      filter: { id: entryPattern },
      async handler(id) {
        const document = await documentAt(Buffer.from(id.slice(prefix.length), 'base64url').toString());
        return document ? entrySource(document) : 'export {};';
      },
    },
  };
}

function entrySource(document: Document): string {
  const { file, headings, ownData } = document;
  return `import mdxModule from ${JSON.stringify(`${moduleId(file)}?astroPropagatedAssets`)};
const getHeadings = () => ${JSON.stringify(headings)};
const frontmatter = ${JSON.stringify(ownData)};
const page = ${JSON.stringify(mdxModuleProps(document, 'page'))};
async function getMod() {
  const module = await mdxModule.getMod();
  const Content = (props) => module.Content({ ...props, ...page });
  // Astro knows an MDX component by its symbols, some of which Object.assign would miss.
  Object.setPrototypeOf(Content, module.Content);
  return { ...module, Content, default: Content, getHeadings, frontmatter };
}
export default { ...mdxModule, getMod };`;
}
