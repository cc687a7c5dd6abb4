import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import astro from 'eslint-plugin-astro';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of `src` in the order that data flows. Each may import from its own row and from the rows above. */
const stages = [
  ['problems', 'model', 'config', 'i18n', 'files', 'limits'],
  ['input'],
  ['parse'],
  ['code', 'diagrams'],
  ['plugins'],
  ['constructs'],
  ['slides'],
  ['compile'],
  ['site'],
  ['search', 'schema'],
  ['page'],
  ['present'],
  ['live'],
  ['snippets'],
  ['java'],
  ['endpoint'],
  ['build'],
  ['astro', 'dev'],
  ['browser'],
  ['check', 'export', 'diff', 'playground'],
  ['lsp', 'room'],
  ['cli'],
];

/** All of `src` but `compat`, which stands beside the stages. */
const core = readdirSync(`${import.meta.dirname}/src`, { withFileTypes: true }).filter(({ name }) => name !== 'compat');

for (const entry of core) {
  if (entry.isDirectory() && !stages.flat().includes(entry.name))
    throw new Error(`Give src/${entry.name} its place among the stages in eslint.config.js.`);
}

const inSource = (folders) => folders.map((folder) => `src/${folder}`);
const zones = stages.slice(0, -1).map((stage, row) => ({
  target: inSource(stage),
  from: inSource(stages.slice(row + 1).flat()),
  message: 'That is a later stage. Move what both need to an earlier one, or pass it in.',
}));

const registration = 'src/build/registered-adapters.ts';
const compatZone = {
  target: inSource(core.map(({ name }) => name)),
  from: 'src/compat',
  message: `Only ${registration} imports src/compat. Put what the core needs into the plan or the adapter.`,
};
const restrictedPaths = (list) => ['error', { basePath: import.meta.dirname, zones: list }];

const tests = '**/*.test.ts';

export default defineConfig(
  globalIgnores(['lib', 'dist', '**/.astro', 'test-results', 'playwright-report', 'test/released*/fixtures']),
  js.configs.recommended,
  typescript.configs.recommended,
  astro.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['{src,scripts,bench,editors}/**/*.ts'],
    ignores: [tests, '**/*.astro/*.ts'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/prefer-promise-reject-errors': [
        'error',
        { allowThrowingAny: true, allowThrowingUnknown: true },
      ],
    },
  },
  {
    // A browser logs what an async listener throws, as it does for any other.
    files: ['src/**/client/**/*.ts'],
    ignores: [tests],
    rules: { '@typescript-eslint/no-misused-promises': ['error', { checksVoidReturn: { arguments: false } }] },
  },
  {
    // Commander gives an action its arguments as `any`.
    files: ['src/cli/commands.ts'],
    rules: { '@typescript-eslint/no-unsafe-argument': 'off' },
  },
  {
    files: ['src/**/*.{ts,astro}'],
    ignores: [tests],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': restrictedPaths([...zones, compatZone]),
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  { files: [registration], rules: { 'import-x/no-restricted-paths': restrictedPaths(zones) } },
);
