// The `paths` and `baseUrl` of a project's tsconfig.json. A config that extends a package which is not installed still
// counts, since `lectern` also reads projects whose packages are not.
import { dirname, join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';

type Read = (file: string) => Buffer | undefined;

interface Tsconfig {
  extends?: string | string[];
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
}

interface Aliases {
  baseUrl?: string;
  paths?: Record<string, string[]>;
  /** The folder of the config that holds `paths`. */
  pathsFolder?: string;
}

/** The paths that an import such as `@parts/Cup.astro` may stand for in a folder, the likeliest first. */
export function aliasTargets(specifier: string, folder: string, read: Read): string[] {
  const { baseUrl, paths = {}, pathsFolder = folder } = nearestAliases(folder, read);
  const matches = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    const isMatch =
      suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
    const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return isMatch
      ? { prefix, targets: [targets].flat().map((target) => String(target).replace('*', () => middle)) }
      : [];
  });
  const [best] = matches.sort((a, b) => b.prefix.length - a.prefix.length);
  const aliased = best?.targets.map((target) => resolve(baseUrl ?? pathsFolder, target)) ?? [];
  return baseUrl ? [...aliased, resolve(baseUrl, specifier)] : aliased;
}

function nearestAliases(start: string, read: Read): Aliases {
  for (let folder = start; ; folder = dirname(folder)) {
    const aliases = aliasesIn(join(folder, 'tsconfig.json'), read) ?? aliasesIn(join(folder, 'jsconfig.json'), read);
    if (aliases || folder === dirname(folder)) return aliases ?? {};
  }
}

function aliasesIn(file: string, read: Read, below: string[] = []): Aliases | undefined {
  const text = below.includes(file) ? undefined : read(file)?.toString();
  if (text === undefined) return undefined;
  const config = (parse(text) ?? {}) as Tsconfig;
  const folder = dirname(file);
  const { baseUrl, paths } = config.compilerOptions ?? {};
  const aliases: Aliases = {};
  for (const name of [config.extends ?? []].flat().map(String)) {
    const path = name.startsWith('.') ? resolve(folder, name) : join(folder, 'node_modules', name);
    Object.assign(aliases, aliasesIn(path.endsWith('.json') ? path : `${path}.json`, read, [...below, file]));
  }
  if (typeof baseUrl === 'string') aliases.baseUrl = resolve(folder, baseUrl);
  return paths ? { ...aliases, paths, pathsFolder: folder } : aliases;
}
