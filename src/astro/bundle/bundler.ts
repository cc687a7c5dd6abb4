// Stops Astro's build after the bundling, and takes the bundle.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import { filesIn } from '../../files/paths.ts';
import type { Document, Site } from '../../site/model.ts';
import { mdxModuleSource, moduleId } from '../mdx-module.ts';
import { toViteId } from '../vite-ids.ts';
import { type Bundle, modulesOf } from './bundle.ts';
import { findInputs } from './find-inputs.ts';
import { ModuleGraph } from './module-graph.ts';
import { isRepeatable } from './repeatable.ts';

/** Where Astro puts the files for the browser. */
const clientFolder = '_astro';

/** Watches one run of Astro. */
export class Bundler {
  /** Missing if the site's code needs the rest of Astro's build, which then goes on and renders the pages. */
  bundle: Bundle | undefined;
  private readonly loading: Promise<Site>;
  private readonly hasIntegrations: boolean;
  private readonly graph = new ModuleGraph();
  private readonly startedAt = Date.now();
  private pages = new Map<string, { styles: unknown }>();

  constructor(loading: Promise<Site>, hasIntegrations: boolean) {
    this.loading = loading;
    this.hasIntegrations = hasIntegrations;
  }

  readonly integration: AstroIntegration = {
    name: 'lectern:bundler',
    hooks: {
      'astro:config:setup': ({ updateConfig }) => void updateConfig({ vite: { plugins: [this.graph.plugin()] } }),
      'astro:build:setup': ({ pages }) => void (this.pages = pages),
      'astro:build:start': ({ setPrerenderer }) =>
        setPrerenderer((usual, { outputDirectories }) => ({
          ...usual,
          setup: async () => {
            const { prerender, client } = outputDirectories;
            this.bundle = this.take(await this.loading, fileURLToPath(prerender), fileURLToPath(client));
            if (!this.bundle) await usual.setup?.();
          },
          getStaticPaths: async () => (this.bundle ? [] : usual.getStaticPaths()),
        })),
    },
  };

  private take(site: Site, serverFolder: string, out: string): Bundle | undefined {
    const { project, plan } = site;
    const documents = site.documents.filter(({ mdxModule }) => mdxModule);
    const replacements = Object.values(project.config.components).flatMap((file) => (file ? toViteId(file) : []));
    const starts = [...documents.map(({ file }) => moduleId(file)), ...replacements];
    if (plan.vitePlugins.length || this.graph.needsWholeBuild(starts)) return undefined;

    const server = readFiles(serverFolder, '');
    const client = readFiles(out, `${clientFolder}/`);
    for (const path of client.keys())
      if (project.publicDir && existsSync(join(project.publicDir, path))) client.delete(path);
    const pageStyles: Bundle['pageStyles'] = Array.from(this.pages, ([key, { styles }]) => [key, { styles }]);
    const id = createHash('sha1').update(JSON.stringify(pageStyles));
    for (const [path, bytes] of server) id.update(path).update(bytes);

    const codes = new Map(documents.map((document) => [document.file, codeOf(document)]));
    const repeatable = documents.filter(
      ({ file }) => this.graph.importsAreRepeatable(moduleId(file)) && isRepeatable(codes.get(file)!, ['props']),
    );
    const { hasIntegrations, startedAt } = this;
    return {
      server,
      client,
      pageStyles,
      repeatable: new Set(repeatable.map(({ route }) => route)),
      id: id.digest('hex'),
      modules: modulesOf(site),
      inputs: findInputs(project, { files: this.graph.files, documents: codes, hasIntegrations, startedAt }),
    };
  }
}

/** A document's module without its front matter, which leaves JavaScript with JSX. */
function codeOf(document: Document): string {
  const source = mdxModuleSource(document);
  const endOfFrontMatter = '\n---\n';
  return source.slice(source.indexOf(endOfFrontMatter) + endOfFrontMatter.length);
}

/** The files below `prefix` in a folder, by their paths from that folder. */
function readFiles(folder: string, prefix: string): Map<string, Uint8Array> {
  const below = join(folder, prefix);
  const paths = existsSync(below) ? filesIn(below) : [];
  return new Map(paths.map((path) => [prefix + path, readFileSync(join(below, path))]));
}
