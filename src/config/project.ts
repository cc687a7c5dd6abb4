import type { Extensions } from '../model/extensions.ts';
import type { Problem } from '../problems/problem.ts';
import type { SiteConfig } from './site.ts';

/** All that decides what a site is: its config, and the choices of one run. */
export interface Project {
  config: SiteConfig;
  /** Whether its owner wrote that config. Otherwise it holds the defaults. */
  hasOwnConfig?: boolean;
  /** The plugins and Shiki settings of the Astro config. */
  extensions?: Extensions;
  /** What the Astro config asks for in vain. */
  warnings?: Problem[];
  /** The `redirects` of the Astro config, as they were written. */
  redirects?: [from: string, to: string][];
  /** Where Astro looks for the content config, which may hold schemas for the front matter. */
  contentConfigPaths?: string[];
  /** Whether the Astro config has settings that give modules to the site's code: aliases, integrations or `env`. */
  extendsAstro?: boolean;
  /** The folder of the config, else of the content. */
  root: string;
  /** The folder that routes are counted from. */
  contentRoot: string;
  /** If the site is one file, that file. */
  file?: string;
  /** Imports and images stay inside this folder. */
  projectRoot: string;
  /** Files that are served as they are. */
  publicDir?: string;
  /** The output folder, which holds no documents even if it lies among them. */
  outDir?: string;
  /** Begins and ends with a slash. */
  base: string;
  /** The origin that the site is published at. */
  origin?: string;
  dialect?: string;
  drafts: boolean;
  notes: boolean;
  /** Whether elements say where they came from. */
  sourceLines: boolean;
  /** Leaves out the types and programs of Java code blocks, which only a site's readers use. */
  withoutJavaAids?: boolean;
  /** Whether this run writes the PDFs that `download` asks for. Only then do pages link to them. */
  writesPdfs?: boolean;
  /** The files of the documents whose PDF could not be made. */
  withoutPdfs?: string[];
  /** Whether Lectern may publish `customCss` itself. Otherwise it goes through Vite. */
  publishesCustomCss?: boolean;
}

export const normaliseBase = (base: string): string => `/${base}/`.replace(/\/(\.?\/)+/g, '/');
