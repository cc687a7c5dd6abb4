export default {
  // What is run or bundled by its path, and so is imported by nothing.
  entry: [
    'src/{index,collections,content.config}.ts',
    'src/cli/main.ts',
    'src/**/*-worker.ts',
    'src/snippets/node/hooks.ts',
    'src/astro/live-middleware.ts',
    'src/astro/**/*.astro',
    'src/present/RevealPlugins.astro',
    'src/astro/prebuilt/index.ts',
    'src/*/client/index.ts',
    'src/theme/client/early/*.ts',
    'scripts/readme-picture.ts',
    'scripts/compare-decks/index.ts',
    'bench/scaling.ts',
    'content/**/*.mdx',
  ],
  project: ['{src,scripts,bench,e2e}/**/*.{ts,js,astro}', 'test/*.ts', 'content/**/*.{mdx,astro}'],
  ignoreBinaries: ['quarto', 'jar', 'javac', 'unshare'],
  ignoreExportsUsedInFile: true,
  // Fonts and themes are read by their paths. Astro imports its checker, and reveal.js's source imports fitty.
  ignoreDependencies: [
    '@astrojs/check',
    '@fontsource(-variable)?/.*',
    '@slidev/theme-.*',
    '@unocss/reset',
    'dejavu-fonts-ttf',
    'fitty',
    'highlight.js',
    'reveal.js-5',
  ],
};
