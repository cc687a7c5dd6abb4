// Runs Astro's compiler and bundler over the site's own components, so that most sites need neither.
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getViteConfig } from 'astro/config';
import { build, type Plugin, type UserConfig } from 'vite';
import { licences } from './node-build.ts';

export async function buildRoutes(root: string, outDir: string): Promise<void> {
  const modules: Record<string, string> = {
    'virtual:lectern/site': `export const id = ''; export const components = {}; export const RevealPlugins = undefined;`,
    'virtual:lectern/mdx-modules': 'export const mdxModules = {};',
  };
  const plugin: Plugin = {
    name: 'lectern:prebuilt',
    resolveId: (id) => (id in modules ? `\0${id}` : undefined),
    load: (id) => modules[id.slice(1)],
    // Each component is named by its path, which should not tell where the package was built.
    renderChunk: (code) => code.replaceAll(root.replaceAll('\\', '/'), ''),
  };
  const scratch = mkdtempSync(join(tmpdir(), 'lectern-routes-'));
  const environment = process.env.NODE_ENV;
  try {
    symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'), 'junction');
    const vite: UserConfig = {
      logLevel: 'error',
      plugins: [plugin, licences],
      // Astro's runtime goes in too: it loads sooner, and stays the one that these components were compiled for.
      ssr: { noExternal: true },
      build: {
        ssr: join(root, 'src/astro/prebuilt/index.ts'),
        outDir,
        copyPublicDir: false,
        rolldownOptions: { treeshake: { moduleSideEffects: false } },
      },
    };
    const astro = { root: scratch, configFile: false, logLevel: 'error' } as const;
    await build(await getViteConfig(vite, astro)({ mode: 'production', command: 'build' }));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
    // Vite sets it, and the command may run next in this process.
    if (environment === undefined) delete process.env.NODE_ENV;
  }
}
