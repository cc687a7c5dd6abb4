import type { Project } from '../../../config/project.ts';
import type { Exclusion, Plan, ToolPlan } from '../../../site/plan.ts';
import type { ConfigReader } from './config-reader.ts';

/** A site that was found in another tool's config. */
export interface ToolSite {
  /** The folder of its documents, as its authors would name it. */
  docs: string;
  editions: Plan['editions'];
  exclusions?: Exclusion[];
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

/** A link to the project's repository, named after its host. */
export function repositoryLink(address: string | undefined): { label: string; link: string }[] {
  const host = address && URL.parse(address)?.hostname;
  const names = new Map(Object.entries({ 'github.com': 'GitHub', 'gitlab.com': 'GitLab', 'codeberg.org': 'Codeberg' }));
  return address && host ? [{ label: names.get(host) ?? host, link: address }] : [];
}
