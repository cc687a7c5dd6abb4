import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Opened } from './open-project.ts';

/** Lets the modules in a scratch folder find their packages: those of the user's Astro project, else Lectern's. */
export function linkPackages({ project, host }: Opened, scratch: string): void {
  const link = join(scratch, 'node_modules');
  if (existsSync(link)) return;
  const ownModules = dirname(dirname(fileURLToPath(import.meta.resolve('astro/package.json'))));
  const hostModules = join(project.root, 'node_modules');
  symlinkSync(host && existsSync(join(hostModules, 'astro')) ? hostModules : ownModules, link, 'junction');
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
}
