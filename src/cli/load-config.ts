import { existsSync, readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { AstroIntegration, AstroUserConfig } from 'astro';
import { configNames, resolveConfig, type SiteConfig } from '../config/site.ts';
import { ContentError, messageOf } from '../problems/problem.ts';
import { isInside } from '../source/project-files.ts';

export interface FoundConfig {
  root: string;
  config: SiteConfig;
  /** The rest of the Astro config, without Lectern's integration. */
  astro: AstroUserConfig;
}

/** The config of the site that a path is, or whose content holds it. Other tools' Astro configs are never run. */
export async function findConfig(path: string): Promise<FoundConfig | undefined> {
  for (let root = path; ; root = dirname(root)) {
    const file = configNames.map((name) => join(root, name)).find(existsSync);
    const found = file && readFileSync(file, 'utf8').includes('lectern(') ? await loadConfig(file) : undefined;
    if (found && (root === path || isInside(found.config.content, path))) return found;
    if (dirname(root) === root) return undefined;
  }
}

// The command needs only the options, and a site may have no node_modules of its own.
const standIns: Record<string, string> = {
  'astro-lectern': `data:text/javascript,export default (options) => ({ name: 'lectern', hooks: {}, options });`,
};

async function loadConfig(file: string): Promise<FoundConfig | undefined> {
  const hooks = registerHooks({
    resolve(specifier, context, next) {
      if (Object.hasOwn(standIns, specifier)) return { url: standIns[specifier]!, shortCircuit: true };
      try {
        return next(specifier, context);
      } catch (error) {
        if (!/^astro(\/|$)/.test(specifier)) throw error;
        return next(specifier, { ...context, parentURL: import.meta.url });
      }
    },
  });
  let exported: AstroUserConfig | undefined;
  try {
    exported = ((await import(pathToFileURL(file).href)) as { default?: AstroUserConfig }).default;
  } catch (error) {
    const [, line = 1, column = 1] = /astro\.config\.\w+:(\d+)(?::(\d+))?/.exec((error as Error).stack ?? '') ?? [];
    const message = `The config cannot be loaded: ${messageOf(error).split('\n')[0]}`;
    const fix = 'Mend the file. If it imports a package, run npm install.';
    throw new ContentError([
      { file, line: Number(line), column: Number(column), rule: 'source', severity: 'error', message, fix },
    ]);
  } finally {
    hooks.deregister();
  }
  const integrations = [exported?.integrations].flat(3).filter(Boolean) as (AstroIntegration & { options?: unknown })[];
  const own = integrations.find(({ name }) => name === 'lectern');
  const root = dirname(file);
  return (
    own && {
      root,
      config: resolveConfig(own.options, root),
      astro: { ...exported, integrations: integrations.filter((each) => each !== own) },
    }
  );
}
