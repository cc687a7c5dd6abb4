import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { AstroInlineConfig } from 'astro';
import { createIntegration, type Driver } from '../astro/integration.ts';
import { defaultShikiTheme } from '../astro/markdown.ts';
import { realPath } from '../files/paths.ts';
import { linkPackages } from './link-packages.ts';
import type { Opened } from './open-project.ts';

/**
 * Astro writes into its root, so unless the site is part of a real Astro project, the root is a scratch folder. The
 * content stays untouched, and two runs cannot meet.
 */
export function astroConfig(
  opened: Opened,
  scratch: string,
  driver: Omit<Driver, 'project' | 'choseDefaultTheme'>,
): AstroInlineConfig {
  const { project, host } = opened;
  linkPackages(opened, scratch);
  mkdirSync(join(scratch, 'src/pages'), { recursive: true });
  const isPart = project.file || project.contentRoot !== realPath(project.config.content);
  const integration = createIntegration({
    ...driver,
    project: () => project,
    // Without a host, Astro does not see the user's config.
    choseDefaultTheme: host && (() => host.markdown?.shikiConfig?.theme === defaultShikiTheme),
  });
  return {
    devToolbar: { enabled: false },
    ...host,
    configFile: false,
    logLevel: 'silent',
    root: host ? project.root : scratch,
    ...(host && isPart && { srcDir: join(scratch, 'src') }),
    publicDir: project.publicDir ?? join(scratch, 'public'),
    cacheDir: join(scratch, 'cache'),
    outDir: join(scratch, 'dist'),
    base: project.base,
    site: project.origin,
    integrations: [...(host?.integrations ?? []), integration, driver.bundler?.integration],
    vite: { ...host?.vite, cacheDir: join(scratch, 'vite'), logLevel: 'silent' },
  };
}
