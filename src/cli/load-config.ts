import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { AstroIntegration, AstroUserConfig } from 'astro';
import { mayUseLectern, scanImports } from '../config/imports.ts';
import { runConfig } from '../config/run-config.ts';
import { configNames, resolveConfig, type SiteConfig } from '../config/site.ts';
import { realPath } from '../files/paths.ts';
import { isInside } from '../input/project-files.ts';

export interface FoundConfig {
  root: string;
  config: SiteConfig;
  /** The rest of the Astro config, without Lectern's integration. */
  astro: AstroUserConfig;
}

/**
 * The config of the site that a path is, or whose content holds it. An Astro config without Lectern is never run.
 * `inputs` gets each path that the answer depends on, even if the config is broken.
 */
export async function findConfig(path: string, inputs = new Set<string>()): Promise<FoundConfig | undefined> {
  for (let root = path; ; root = dirname(root)) {
    const candidates = configNames.map((name) => join(root, name));
    for (const candidate of candidates) inputs.add(candidate);
    const file = candidates.find(existsSync);
    const found = file ? await loadConfig(file, inputs) : undefined;
    if (found && (root === path || isInside(found.config.content, path))) return found;
    if (dirname(root) === root) return undefined;
  }
}

/** The output folder, if the config names one. */
export const outDirOf = ({ astro, root }: FoundConfig): string | undefined =>
  astro.outDir ? realPath(resolve(root, astro.outDir)) : undefined;

async function loadConfig(file: string, inputs: Set<string>): Promise<FoundConfig | undefined> {
  const imports = scanImports(file);
  for (const each of [...imports.modules.keys(), ...imports.missing]) inputs.add(each);
  if (!mayUseLectern(file, imports)) return undefined;
  const { exported, files } = await runConfig(file);
  for (const each of files) inputs.add(each);
  const integrations = [exported.integrations].flat(3).filter(Boolean) as (AstroIntegration & { options?: unknown })[];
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
