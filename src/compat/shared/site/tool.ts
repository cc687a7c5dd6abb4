import type { Project } from '../../../config/project.ts';
import type { Problem } from '../../../problems/problem.ts';
import type { BrandingPlan } from '../../../site/branding-plan.ts';
import type { Exclusion, PageFacts, Plan } from '../../../site/plan.ts';
import type { AutoImport } from '../reader-settings.ts';
import type { ConfigReader } from './config-reader.ts';

/** What a tool's config says of its site. to-plan.ts turns it into the core's plan. */
export interface ToolPlan {
  name: string;
  configFile: string;
  /** The folder that the tool is run in. */
  root: string;
  title?: string;
  description?: string;
  lang?: string;
  icon?: string;
  branding?: BrandingPlan;
  autoImports?: AutoImport[];
  /** A document's route within its source, without slashes around it. By default that is its name. */
  routeOf?: (page: PageFacts) => string;
  /** The name by which the tool's sidebar knows a document, if not by its path. */
  idOf?: (page: PageFacts) => string;
  /** The id that the tool gives a heading, and what it puts before the number of a repeated one. */
  anchors?: { idOf: (heading: string) => string; separator: string };
  /** Whether the site makes its headings' ids with a function of its own, so that only their letters are known. */
  hasOwnAnchors?: boolean;
  /** Whether `a/b.md` was served as `a/b.html`. */
  hasHtmlAddresses?: boolean;
  /** Whether a folder's index document gives the folder its label, instead of being the first entry in it. */
  indexHeadsFolder?: boolean;
  /** Whether a link from the site's root stays in the reader's language. */
  localisesLinks?: boolean;
  /** Whether the first page of the sidebar is the home page, if there is no other. */
  opensAtFirstPage?: boolean;
  /** Whether other sites are published beside it, so that a link may climb out of it. */
  hasSiblings?: boolean;
  /** The name of the document that the sidebar is made from. It stays a page, which no list needs to show. */
  sidebarPage?: string;
  /** Folders whose files are served as they are, but for documents and private files. */
  staticFolders?: string[];
  /** Old routes, and the route or web address that each leads to. */
  redirects?: [from: string, to: string][];
  /** The routes that redirected to one of the old site. Neither has a slash at its end. */
  olderRoutesOf?: (route: string) => string[];
  /** Patterns of the routes that the tool made from other things than these documents. */
  otherPages?: string[];
  /** The path that the old site was served under, which its links may begin with. */
  oldBase?: string;
  /** The address of the old site, where `otherPages` still are. */
  address?: string;
}

export interface ToolExclusion extends Exclusion {
  /** Whether it covers the documents that `configFile` does not list, which the owner may have forgotten. */
  isByOmission?: boolean;
}

/** The site that a project's folder is, or holds. */
export interface FoundSite {
  editions: Plan['editions'];
  tool: ToolPlan;
  problems: Problem[];
}

/** A site that was found in another tool's config. */
export interface ToolSite {
  /** The folder of its documents, as its authors would name it. */
  docs: string;
  editions: Plan['editions'];
  exclusions?: ToolExclusion[];
  tool: Omit<ToolPlan, 'name' | 'configFile' | 'root'>;
}

export interface Tool {
  name: string;
  /** The names that its config may have, from the folder that the tool is run in. */
  configNames: string[];
  /** Reads the site, unless the file is not this tool's after all. `named` is the folder that the user named. */
  read(
    file: string,
    reader: ConfigReader,
    where: { root: string; named: string; project: Project },
  ): ToolSite | undefined;
}

/** A language's name for itself, like `Deutsch`. */
export function nameOfLanguage(lang: string): string {
  try {
    const name = new Intl.DisplayNames([lang], { type: 'language' }).of(lang) ?? lang;
    return name.charAt(0).toLocaleUpperCase(lang) + name.slice(1);
  } catch {
    return lang;
  }
}

/** `pt_BR` as `pt-BR`, if it is a language code at all. */
export const asLanguage = (text: string | undefined): string | undefined =>
  /^[a-z]{2,3}([-_][a-z\d]{2,8})*$/i.test(text ?? '') ? text?.replaceAll('_', '-') : undefined;
