// The UI frameworks whose components Astro renders through an integration.
import type { Plugin } from 'vite';

/** The packages that each framework needs beside its integration. */
const frameworks: Record<string, string> = {
  react: 'react react-dom',
  preact: 'preact@10',
  vue: 'vue',
  svelte: 'svelte',
  'solid-js': 'solid-js',
};

/** The integrations that only teach Astro a kind of component. */
export const frameworkIntegrations = Object.keys(frameworks).map((name) => `@astrojs/${name}`);

/** How to set a framework up, if the name is that of one. */
export function setUpAdvice(name: string): string | undefined {
  if (!Object.hasOwn(frameworks, name)) return undefined;
  const integration = `@astrojs/${name}`;
  return `Run "npm install ${integration} ${frameworks[name]}", and add ${integration} to integrations in astro.config.mjs.`;
}

/**
 * An integration's renderer works only in the bundle. Astro bundles those that the project's package.json lists, but
 * a site may have no such file, or take its packages from a folder above it.
 */
export function bundledRenderers(): Plugin {
  const noExternal = [...frameworkIntegrations];
  return {
    name: 'lectern:renderers',
    enforce: 'post',
    configEnvironment: (_, { resolve }) => (resolve?.noExternal === true ? undefined : { resolve: { noExternal } }),
  };
}

/** Refuses a Vue or Svelte file that no plugin compiles. The bundler would read it as JavaScript, and blame its syntax. */
export function missingCompilers(): Plugin {
  let pluginNames: string[] = [];
  return {
    name: 'lectern:missing-compilers',
    enforce: 'pre',
    configResolved({ plugins }) {
      pluginNames = plugins.map(({ name }) => name);
    },
    resolveId: {
      filter: { id: /\.(vue|svelte)$/ },
      handler(source, importer) {
        const framework = source.endsWith('.vue') ? 'vue' : 'svelte';
        if (pluginNames.some((name) => name.includes(framework))) return;
        const error = new Error(`"${source}" needs the integration @astrojs/${framework}.`);
        throw Object.assign(error, { loc: { file: importer } });
      },
    },
  };
}
