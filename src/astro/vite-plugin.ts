import { isBuiltin } from 'node:module';
import type { AstroUserConfig } from 'astro';
import type { View } from '../model/listing.ts';
import type { SiteConfig } from '../config/site.ts';
import { packageFile } from '../installation.ts';
import { presentRoute } from '../site/routes.ts';
import { componentsOutsideRoot } from './outside-root.ts';
import { generatedPattern, moduleId, modulePattern, programSource } from './program.ts';
import type { Provider } from './registry.ts';
import { fromViteUrl, isSameFile, toViteId } from './vite-ids.ts';

type Plugins = NonNullable<NonNullable<AstroUserConfig['vite']>['plugins']>;

const quote = JSON.stringify;
const quotePath = (path: string): string => quote(toViteId(path));

export function vitePlugins(id: string, config: SiteConfig, provider: Provider): Plugins {
  const replaced = Object.entries(config.components).flatMap(([name, file]) => (file ? { name, file } : []));
  const modules: Record<string, () => string | Promise<string>> = {
    site: () =>
      [
        `export const id = ${quote(id)};`,
        ...replaced.map(({ name, file }) => `import ${name} from ${quotePath(file)};`),
        `export const components = { ${replaced.map(({ name }) => name).join(', ')} };`,
        ...config.customCss.map((file) => `import ${quotePath(file)};`),
      ].join('\n'),
    async programs() {
      const entry = (route: string, file: string, view: View): string =>
        `${quote(route)}: () => import(${quote(`${moduleId(file, view)}?astroPropagatedAssets`)}),`;
      const entries = (await provider.site()).documents
        .filter((document) => document.program)
        .map(
          (document) =>
            entry(document.route, document.file, 'page') +
            (document.presentUrl ? entry(presentRoute(document), document.file, 'slides') : ''),
        );
      return `export const programs = {${entries.join('\n')}};`;
    },
  };
  return [
    componentsOutsideRoot(),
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
          if (source.startsWith('\0')) return modules[source.split('/')[1]!]?.();
          const [, file = '', view] = modulePattern.exec(source) ?? [];
          const document = (await provider.site()).documents.find(
            (each) => each.program && isSameFile(file, each.file),
          );
          return document ? programSource(document, view as View) : '';
        },
      },
    },
    {
      // A component may lie in a folder with no node_modules, and still needs Astro's runtime.
      name: 'lectern:packages',
      enforce: 'post',
      resolveId: {
        filter: { id: /^@?[a-z][\w.-]*(\/|$)/ },
        handler(source, importer, options) {
          if (!importer || isBuiltin(source)) return undefined;
          return this.resolve(source, toViteId(packageFile('package.json')), { ...options, skipSelf: true });
        },
      },
    },
  ];
}
