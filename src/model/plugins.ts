import type { OwnLabels } from '../i18n/words.ts';

/** What compiling needs to know of a site's plugins. It is plain data, so it can be part of a job and its key. */
export interface SitePlugins {
  /** The folder that their modules are found from. */
  root: string;
  /** A hash of the modules, and of all that they import. */
  key: string;
  /** The plugin for each directive's name. */
  constructs: Record<string, PluginName>;
  /** The plugin for each fence's language. */
  fences: Record<string, PluginName>;
  /** The site's own words for the interface. */
  labels: OwnLabels;
}

export interface PluginName {
  /** As the config names it. */
  module: string;
  /** As it calls itself. */
  name: string;
}

/** The plugin that has a directive or a fence of this name, if any. */
export function pluginFor(
  kind: 'constructs' | 'fences',
  name: string,
  plugins: SitePlugins | undefined,
): PluginName | undefined {
  return plugins && Object.hasOwn(plugins[kind], name) ? plugins[kind][name] : undefined;
}
