export default {
  // What is run or bundled by its path, and so is imported by nothing.
  entry: [
    'src/{index,collections,plugin,content.config}.ts',
    'src/cli/{main,lsp-process}.ts',
    'src/**/*-worker.ts',
    'src/snippets/node/hooks.ts',
    'src/schema/substitutes.ts',
    'src/dev/live-middleware.ts',
    'src/{astro,dev,compat}/**/*.astro',
    'src/present/RevealPlugins.astro',
    'src/astro/prebuilt/index.ts',
    'src/*/client/index.ts',
    'src/page/client/early/*.ts',
    'src/live/client/main.ts',
    'src/room/client/{stage,audience,remote,waiting,reveal}.ts',
    'src/live/client/progress.ts',
    'src/playground/client/engine-host.ts',
    'src/page/client/islands/index.ts',
    'src/constructs/video/client.ts',
    'scripts/pictures.ts',
    'test/warm-process.ts',
    'src/*/scripts/{build,*/index}.ts',
    'bench/{scaling,bare-broadcast}.ts',
    'editors/vscode/src/extension.ts',
    'content/**/*.mdx',
  ],
  project: ['{src,scripts,bench,e2e,editors}/**/*.{ts,js,astro}', 'test/{,full/}*.ts', 'content/**/*.{mdx,astro}'],
  ignoreBinaries: ['quarto', 'javac', 'unshare'],
  ignoreExportsUsedInFile: true,
  // Fonts and themes are read by their paths. Astro imports its checker, and reveal.js's source imports fitty.
  ignoreDependencies: [
    '@astrojs/check',
    // The tests of islands and Tailwind link these into their projects.
    '(@astrojs/)?(react|preact|vue|svelte)',
    '@tailwindcss/vite',
    '@fontsource(-variable)?/.*',
    '@slidev/theme-.*',
    '@unocss/reset',
    // The tests of diagrams link this one into their project.
    '@plantuml/core',
    'dejavu-fonts-ttf',
    'fitty',
    'highlight.js',
    'reveal.js-5',
    // The editor provides it, and only its types are installed.
    '(@types/)?vscode',
  ],
};
