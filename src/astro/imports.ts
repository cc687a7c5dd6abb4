import { isBuiltin } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import type { Plugin } from 'vite';
import { readIfFile } from '../files/paths.ts';
import { aliasTargets } from '../input/path-aliases.ts';
import { packageFile } from '../installation.ts';
import { toViteId } from './vite-ids.ts';

/** What is neither a path nor has a scheme: `astro/runtime`, `@parts/Cup.astro`, `~/a`. */
const namedImport = /^(?![./\0]|[\w-]+:)/;

/**
 * Resolves what Vite could not, because Astro's root may be a scratch folder: the aliases of the tsconfig.json above
 * the importing file, and then Lectern's own packages, as a component in a folder with no node_modules needs Astro.
 */
export function lastResortImports(): Plugin {
  return {
    name: 'lectern:imports',
    enforce: 'post',
    resolveId: {
      filter: { id: namedImport },
      async handler(source, importer, options) {
        if (!importer || isBuiltin(source)) return undefined;
        const settings = { ...options, skipSelf: true };
        const folder = dirname(importer.replace(/\?.*/, ''));
        const targets = isAbsolute(importer) ? aliasTargets(source, folder, readIfFile) : [];
        for (const target of targets) {
          const found = await this.resolve(toViteId(target), importer, settings);
          if (found) return found;
        }
        return this.resolve(source, toViteId(packageFile('package.json')), settings);
      },
    },
  };
}
