// Compiles src/ into lib/: Node cannot load TypeScript from node_modules, and no site should bundle the client code again.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const lib = join(root, 'lib');
const stamp = join(lib, 'build-id');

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
  await (await import('./node-build.ts')).buildNode(root, lib);
  await build({
    input: join(root, 'src/check/client/index.ts'),
    output: { file: join(lib, 'check/probe.js'), format: 'iife' },
  });
  await buildClient(root, join(lib, 'client'));
  (await import('./looks-build.ts')).buildLooks(root, join(lib, 'looks'));
  await (await import('./routes-build.ts')).buildRoutes(root, join(lib, 'prebuilt'));
  writeFileSync(stamp, id);
}
