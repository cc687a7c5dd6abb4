import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Opened } from './open-project.ts';

/** Lets the modules in a scratch folder find their packages: those of the user's Astro project, else Lectern's. */
export function linkPackages({ project, host }: Opened, scratch: string): void {
  const link = join(scratch, 'node_modules');
  if (existsSync(link)) return;
  const ownModules = dirname(dirname(fileURLToPath(import.meta.resolve('astro/package.json'))));
  const hostModules = join(project.root, 'node_modules');
  if (!host || !existsSync(hostModules)) symlinkSync(ownModules, link, 'junction');
  else if (existsSync(join(hostModules, 'astro'))) symlinkSync(hostModules, link, 'junction');
  // With a global Lectern, a site installs only its own packages, such as a framework.
  else for (const modules of [hostModules, ownModules]) linkEach(modules, link);
  writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
}

/** Links the packages of one folder into another, unless that has them already. */
function linkEach(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const name of readdirSync(from)) {
    const [source, link] = [join(from, name), join(to, name)];
    if (name.startsWith('.') || !existsSync(source)) continue;
    if (name.startsWith('@')) linkEach(source, link);
    else if (!existsSync(link)) symlinkSync(source, link, 'junction');
  }
}
