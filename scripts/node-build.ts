// Bundles what runs in Node. Finding and loading 600 small modules took each thread longer than a small site's build.
import { globSync, readdirSync, readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { build, type Plugin } from 'rolldown';

/** What is run by its path, and the package's exports. Each file named like `paint-worker.ts` is an entry too. */
const entries = [
  'snippets/node/hooks',
  'schema/substitutes',
  'index',
  'collections',
  'plugin',
  'cli/main',
  'cli/lsp-process',
];

/** What test/warm-process.ts imports, to run many commands in one process. */
const entriesForTests = [
  'build/compiler',
  'cli/commands',
  'cli/scratch',
  'java/tools/compile-server',
  'limits/watchdog',
];

function workersIn(source: string): string[] {
  // Those two start workers, and are none themselves.
  const files = globSync('**/*-worker.ts', { cwd: source, exclude: ['**/{start,limited}-worker.ts'] });
  return files.sort().map((file) => file.replaceAll('\\', '/').slice(0, -'.ts'.length));
}

/** The libraries of many files that most commands load. All others stay in node_modules. */
const bundled = new Set(
  `@astrojs/internal-helpers/mdx acorn chardet commander diff github-slugger
  hastscript hast-util-to-html hast-util-to-string ignore jsonc-parser
  mdast-util-to-hast picomatch shiki/core shiki/engine/javascript smol-toml yaml zod
  vscode-languageserver/node vscode-languageserver-textdocument`.split(/\s+/),
);

/** Matches the folder of the package that a path lies in, and captures its name. */
const packageFolder = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** Writes the licences of the packages in a bundle beside it. */
export const licences: Plugin = {
  name: 'lectern:licences',
  generateBundle(_, bundle) {
    const ids = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const folders = new Set(ids.filter(isAbsolute).flatMap((id) => packageFolder.exec(id)?.[0] ?? []));
    const texts = [...folders].sort().flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => `${packageFolder.exec(folder)?.[1]}\n\n${readFileSync(join(folder, name), 'utf8')}`),
    );
    this.emitFile({ type: 'asset', fileName: 'licences.txt', source: texts.join('\n\n') });
  },
};

export async function buildNode(root: string, lib: string): Promise<void> {
  const names = [...entries, ...entriesForTests, ...workersIn(join(root, 'src'))];
  await build({
    cwd: root,
    input: Object.fromEntries(names.map((name) => [name, join(root, `src/${name}.ts`)])),
    platform: 'node',
    external: (id, importer = '') =>
      !id.startsWith('.') && !isAbsolute(id) && !bundled.has(id) && importer.startsWith(join(root, 'src')),
    // The `main` file of jsonc-parser hides its imports from a bundler.
    resolve: { mainFields: ['module', 'main'] },
    plugins: [licences],
    // src/installation.ts finds the package from its chunk, which therefore lies directly in lib.
    output: { dir: lib, chunkFileNames: '[name]-[hash].js' },
  });
}
