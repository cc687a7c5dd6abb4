import { join } from 'node:path';
import type { AstroUserConfig } from 'astro';
import { packageOf } from '../config/imports.ts';
import type { Project } from '../config/project.ts';
import { packageFile } from '../installation.ts';
import { entryModules } from './entries.ts';
import { bundledRenderers, missingCompilers } from './frameworks.ts';
import { lastResortImports } from './imports.ts';
import { componentsOutsideRoot } from './outside-root.ts';
import { generatedPattern, moduleId, modulePattern, mdxModuleSource } from './mdx-module.ts';
import type { Provider } from './registry.ts';
import { tailwindPlugins } from './tailwind.ts';
import { fromViteUrl, isSameFile, toViteId } from './vite-ids.ts';

type Plugins = NonNullable<NonNullable<AstroUserConfig['vite']>['plugins']>;

type Resolve = (source: string, importer: string) => Promise<{ id: string } | null>;

const quote = JSON.stringify;
const quotePath = (path: string): string => quote(toViteId(path));

function missingPlugin(name: string): Error {
  const hint = `Run "npm install ${packageOf(name)}", or give the path of a file, as in "./plugin.js".`;
  return Object.assign(new Error(`The reveal.js plugin "${name}" is not an installed package or a file of the site.`), {
    hint,
  });
}

export function vitePlugins(project: Project, provider: Provider): Plugins {
  const { contentRoot: id, config, root } = project;
  const cssToBundle = async (): Promise<string[]> => {
    const isPublished = project.publishesCustomCss && config.customCss.length && (await provider.site()).customCssUrl;
    return isPublished ? [] : config.customCss;
  };
  const replaced = Object.entries(config.components).flatMap(([name, file]) => (file ? { name, file } : []));
  const modules: Record<string, (resolve: Resolve) => string | Promise<string>> = {
    site: async () =>
      [
        `export const id = ${quote(id)};`,
        ...replaced.map(({ name, file }) => `import ${name} from ${quotePath(file)};`),
        `export const components = { ${replaced.map(({ name }) => name).join(', ')} };`,
        config.reveal.plugins.length
          ? `export { default as RevealPlugins } from ${quotePath(packageFile('src/present/RevealPlugins.astro'))};`
          : 'export const RevealPlugins = undefined;',
        ...(await cssToBundle()).map((file) => `import ${quotePath(file)};`),
      ].join('\n'),
    'replaced-element': () => `export { default } from ${quotePath(packageFile('src/astro/ReplacedElement.astro'))};`,
    async 'reveal-plugins'(resolve) {
      const imports = config.reveal.plugins.map(async (name, index) => {
        const found = await resolve(toViteId(name), toViteId(join(root, 'index.html')));
        if (!found) throw missingPlugin(name);
        return `import plugin${index} from ${quote(found.id)};`;
      });
      const names = imports.map((_, index) => `plugin${index}`);
      return [...(await Promise.all(imports)), `export default [${names.join(', ')}];`].join('\n');
    },
    async 'mdx-modules'() {
      const entries = (await provider.site()).documents
        .filter((document) => document.mdxModule)
        .map(
          ({ route, file }) => `${quote(route)}: () => import(${quote(`${moduleId(file)}?astroPropagatedAssets`)}),`,
        );
      return `export const mdxModules = {${entries.join('\n')}};`;
    },
  };
  return [
    componentsOutsideRoot(),
    bundledRenderers(),
    missingCompilers(),
    entryModules(root, provider),
    tailwindPlugins(root, id),
    {
      name: 'lectern:modules',
      enforce: 'pre',
      resolveId: {
        filter: { id: generatedPattern },
        handler: (source) => (source.startsWith('virtual:') ? `\0${source}` : fromViteUrl(source)),
      },
      load: {
        filter: { id: generatedPattern },
        async handler(source) {
          if (source.startsWith('\0')) return modules[source.split('/')[1]!]?.(this.resolve.bind(this));
          const [, file = ''] = modulePattern.exec(source) ?? [];
          const document = (await provider.site()).collected.find(
            (each) => each.mdxModule && isSameFile(file, each.file),
          );
          return document ? mdxModuleSource(document) : '';
        },
      },
    },
    lastResortImports(),
  ];
}
