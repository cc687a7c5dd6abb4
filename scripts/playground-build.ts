// Bundles the playground's scripts. They hold none of the engine, which they load from the site.
import { writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';

/** Writes the scripts into `out`, and their names into `${out}.json`. */
export async function buildPlayground(root: string, out: string): Promise<void> {
  const names: Record<string, string> = {};
  for (const [name, file] of Object.entries({ script: 'index.ts', worker: 'engine-host.ts' })) {
    const { output } = await build({
      input: { [name]: join(root, 'src/playground/client', file) },
      platform: 'browser',
      // It shares modules with `check`, and uses only those of their functions that need nothing of Node.
      external: (id) => isBuiltin(id),
      treeshake: { moduleSideEffects: false },
      output: { dir: out, minify: true, entryFileNames: '[name]-[hash].js' },
    });
    const [{ fileName, code }] = output;
    if (/["'`]node:/.test(code)) throw new Error('The playground uses a module of Node, which a browser lacks.');
    names[name] = fileName;
  }
  writeFileSync(`${out}.json`, JSON.stringify(names));
}
