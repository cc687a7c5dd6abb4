// Compiles src/ into lib/: Node cannot load TypeScript from node_modules, and no site should bundle the client code again.
import { createHash } from 'node:crypto';
import { existsSync, globSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const lib = join(root, 'lib');
const stamp = join(lib, 'build-id');

/** A folder of src that needs more files in lib makes them in its own `scripts/build.ts`. */
async function runBuildsOfFolders(): Promise<void> {
  for (const script of globSync('src/*/scripts/build.ts', { cwd: root }).sort()) {
    const url = pathToFileURL(join(root, script)).href;
    const { build } = (await import(url)) as { build: (root: string, lib: string) => void };
    build(root, lib);
  }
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
  await (await import('./node-build.ts')).buildNode(root, lib);
  await build({
    input: join(root, 'src/check/client/index.ts'),
    output: { file: join(lib, 'check/probe.js'), format: 'iife' },
  });
  await build({
    input: join(root, 'src/live/client/progress.ts'),
    output: { file: join(lib, 'progress.js'), minify: true },
  });
  await build({
    input: join(root, 'src/constructs/video/client.ts'),
    output: { file: join(lib, 'video.js'), minify: true },
  });
  await buildClient(root, join(lib, 'client'));
  await (await import('./editor-build.ts')).buildEditor(root, join(lib, 'editor'));
  await (await import('./playground-build.ts')).buildPlayground(root, join(lib, 'playground-scripts'));
  await (await import('./room-build.ts')).buildRoom(root, join(lib, 'room'));
  await runBuildsOfFolders();
  await (await import('./routes-build.ts')).buildRoutes(root, join(lib, 'prebuilt'));
  writeFileSync(stamp, id);
}
