// Compiles src/ into lib/: Node cannot load TypeScript from node_modules, and no site should bundle the client code again.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const lib = join(root, 'lib');
const stamp = join(lib, 'build-id');

/** Whether a file is one of Lectern's modules for Node. Those for browsers and for Astro's compiler are bundled. */
function isNodeModule(file: string): boolean {
  const [top, ...below] = relative(root, file).split(sep);
  if (top !== 'src' || below.includes('client') || below.includes('prebuilt')) return false;
  return file.endsWith('.ts') && !file.endsWith('.d.ts') && !file.endsWith('.config.ts');
}

export async function buildIfStale(): Promise<void> {
  const sources = ['src', 'scripts']
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.test.ts'))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  const hash = createHash('sha256');
  for (const file of [...sources, join(root, 'package.json')]) hash.update(readFileSync(file));
  const id = hash.digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === id) return;

  const [{ build }, { buildClient }] = await Promise.all([import('rolldown'), import('./client-build.ts')]);
  rmSync(lib, { recursive: true, force: true });
  await build({
    cwd: root,
    input: sources.filter(isNodeModule),
    platform: 'node',
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    output: { dir: lib, preserveModules: true, preserveModulesRoot: join(root, 'src') },
  });
  await build({
    input: join(root, 'src/check/client/index.ts'),
    output: { file: join(lib, 'check/probe.js'), format: 'iife' },
  });
  await buildClient(root, join(lib, 'client'));
  await (await import('./routes-build.ts')).buildRoutes(root, join(lib, 'prebuilt'));
  writeFileSync(stamp, id);
}
