// What Astro's bundler makes of a site's code. It holds none of the documents' text, so it outlives their edits.
import { hash } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import type { Project } from '../../config/project.ts';
import { Cache } from '../../files/cache.ts';
import type { Site } from '../../site/model.ts';
import { mdxModuleSource } from '../mdx-module.ts';
import { areUnchanged, type Inputs } from './inputs.ts';

export interface Bundle {
  /** The modules that render pages, by their paths. */
  server: Map<string, Uint8Array>;
  /** The scripts, style sheets and pictures for the browser, by their paths in the output. */
  client: Map<string, Uint8Array>;
  /** The styles that every page gets, in Astro's own form. */
  pageStyles: [key: string, page: { styles: unknown }][];
  /** The routes of the documents whose code gives the same HTML in every run. */
  repeatable: Set<string>;
  /** Differs whenever the code does. */
  id: string;
  /** The `modulesOf` the site that it was made for. */
  modules: string;
  /** The other things that it was made from. Missing if they cannot be known, and then it serves one build. */
  inputs?: Inputs;
}

/** A digest of all the code that a site's documents hand to the bundler. */
export function modulesOf({ documents, customCssUrl }: Site): string {
  const withCode = documents.filter(({ mdxModule }) => mdxModule);
  const sources = withCode.map((document) => [document.route, document.file, hash('sha1', mdxModuleSource(document))]);
  return hash('sha1', JSON.stringify([sources, Boolean(customCssUrl)]));
}

/** The last bundle of one project. Commands that open a project in different ways each keep their own. */
export class BundleCache {
  private readonly cache = new Cache('bundles');
  private readonly key: string;

  constructor(project: Project) {
    const settings = {
      ...project,
      extensions: undefined,
      warnings: undefined,
      outDir: undefined,
      withoutPdfs: undefined,
    };
    this.key = JSON.stringify([settings, process.env.NODE_ENV || 'production']);
  }

  /** The bundle, unless a file or a variable that it was made from has changed. */
  read(): Bundle | undefined {
    const bytes = this.cache.read(this.key);
    const bundle = bytes && (deserialize(bytes) as Bundle);
    return bundle?.inputs && areUnchanged(bundle.inputs) ? bundle : undefined;
  }

  write(bundle: Bundle): void {
    if (bundle.inputs) this.cache.write(this.key, serialize(bundle));
    this.cache.prune();
  }
}
